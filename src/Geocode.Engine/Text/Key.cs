namespace Geocode.Engine.Text;

/// <summary>
/// The coarse spelling under which a name is looked up. It forgets what writers do not agree on: spaces, doubled
/// letters, and whether an umlaut is written with dots, with an e or not at all.
/// </summary>
internal static class Key
{
    /// <summary>The longest form that takes part in a search.</summary>
    public const int MaxLength = 160;

    /// <summary>Writes the key of a form or a word. A key is never longer than its form.</summary>
    public static Span<byte> Of(ReadOnlySpan<byte> form, Span<byte> buffer)
    {
        var length = 0;
        byte last = 0;
        foreach (var symbol in form)
        {
            if (Symbol.IsGap(symbol))
            {
                last = Symbol.IsDigit(last) ? Symbol.NumberBreak : last;
                continue;
            }

            var plain = Symbol.Plain(symbol);
            if (Symbol.IsDigit(plain))
            {
                if (last == Symbol.NumberBreak)
                {
                    buffer[length++] = Symbol.NumberBreak;
                }
            }
            else if (IsForgotten(plain, last))
            {
                continue;
            }

            buffer[length++] = last = plain;
        }

        return buffer[..length];
    }

    /// <summary>Whether a key leaves out a plain letter after the last one it kept. Roman numerals stay whole.</summary>
    public static bool IsForgotten(byte letter, byte last) =>
        letter == last ? letter is not (Symbol.I or Symbol.X) : letter == Symbol.E && last is Symbol.A or Symbol.O or Symbol.U;

    /// <summary>Writes the symbols of a form without its gaps.</summary>
    public static Span<byte> Letters(ReadOnlySpan<byte> form, Span<byte> buffer)
    {
        var length = 0;
        for (var i = 0; i < form.Length; i++)
        {
            if (!Symbol.IsGap(form[i]))
            {
                buffer[length++] = form[i];
            }
            else if (i > 0 && i + 1 < form.Length && Symbol.IsDigit(form[i - 1]) && Symbol.IsDigit(form[i + 1]))
            {
                buffer[length++] = Symbol.NumberBreak;
            }
        }

        return buffer[..length];
    }
}
