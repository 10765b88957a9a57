using System.Globalization;
using System.Text;
using AnyAscii;

namespace Geocode.Engine.Text;

/// <summary>Splits text into tokens and folds it into one form. Reusable, so that a query allocates nothing here.</summary>
internal sealed class TokenList
{
    private static readonly int[] Fractions = ['½', '⅓', '⅔', '¼', '¾'];

    private readonly List<string> _texts = [];
    private Token[] _tokens = new Token[64];
    private byte[] _form = new byte[256];
    private int _length;
    private bool _open;
    private Separator _pending;

    public int Count { get; private set; }

    public ref readonly Token this[int index] => ref _tokens[index];

    public ReadOnlySpan<byte> Symbols(int index) => _form.AsSpan(_tokens[index].Start, _tokens[index].Length);

    /// <summary>The form of the tokens from <paramref name="first"/> up to <paramref name="end"/>, with the last gap.</summary>
    public ReadOnlySpan<byte> Form(int first, int end) =>
        first == end ? [] : _form.AsSpan(_tokens[first].Start..(_tokens[end - 1].Start + _tokens[end - 1].Length + 1));

    /// <summary>The text that tokens of one field were read from.</summary>
    public ReadOnlySpan<char> Text(int first, int end) =>
        _texts[_tokens[first].Source].AsSpan(_tokens[first].TextStart.._tokens[end - 1].TextEnd);

    public void Clear()
    {
        _texts.Clear();
        Truncate(0);
    }

    public void Truncate(int count)
    {
        Count = count;
        _length = count == 0 ? 0 : _tokens[count - 1].Start + _tokens[count - 1].Length + 1;
    }

    public void Load(string name)
    {
        Clear();
        Add(name, Field.Text);
    }

    public void Add(string text, Field field)
    {
        _texts.Add(text = TextRepair.Repair(text));
        _pending = Separator.Field;
        for (var i = 0; i < text.Length; i++)
        {
            var symbol = Symbol.Of(text[i]);
            if (symbol != 0)
            {
                Append(symbol, field, i, i + 1);
            }
            else if (SeparatorOf(text[i]) is not Separator.None and var separator)
            {
                Close(separator);
            }
            else
            {
                var rune = Rune.GetRuneAt(text, i);
                AddOther(rune, text, field, i);
                i += rune.Utf16SequenceLength - 1;
            }
        }

        Close(Separator.None);
    }

    private static Separator SeparatorOf(char c) => c switch
    {
        ' ' or '_' or '"' or '\u00A0' => Separator.Space,
        '-' or (>= '‐' and <= '―') or '−' or '\'' or '`' or '´' or '’' or '‘' or 'ʼ' => Separator.Hyphen,
        '.' => Separator.Dot,
        '/' or '\\' => Separator.Slash,
        '(' or ')' or '[' or ']' => Separator.Bracket,
        ',' or ';' or '|' or '·' or '•' or '，' or '、' or '،' => Separator.Comma,
        '#' => Separator.Hash,
        '&' or '@' or '+' => Separator.And | Separator.Other,
        'º' or '°' => Separator.Other,
        _ => c < 0x80 && c != '?' ? Separator.Other : Separator.None,
    };

    private void AddOther(Rune rune, string text, Field field, int start)
    {
        var end = start + rune.Utf16SequenceLength;
        var category = Rune.GetUnicodeCategory(rune);
        if (category <= UnicodeCategory.SpacingCombiningMark || category == UnicodeCategory.DecimalDigitNumber)
        {
            foreach (var c in Rune.ToLowerInvariant(rune).Transliterate())
            {
                if (Symbol.Of((char)c) is not 0 and var symbol)
                {
                    Append(symbol, field, start, end);
                }
            }
        }
        else if (Array.IndexOf(Fractions, rune.Value) >= 0 && rune.Transliterate() is [.., var part, _, var whole])
        {
            Close(Separator.Space);
            Append(Symbol.Of((char)part), field, start, end);
            Close(Separator.Slash);
            Append(Symbol.Of((char)whole), field, start, end);
        }
        else if (StandsForALetter(rune, text, end))
        {
            if (!_open || _form[_length - 1] != Symbol.Lost)
            {
                Append(Symbol.Lost, field, start, end);
            }
        }
        else if (category != UnicodeCategory.Format)
        {
            Close(Rune.IsWhiteSpace(rune) ? Separator.Space : Separator.Other);
        }
    }

    // A question mark or a stray sign inside a word is what a wrong code page leaves of a letter.
    private bool StandsForALetter(Rune rune, string text, int next)
    {
        var inWord = _open && !_tokens[Count - 1].IsNumber;
        var beforeLetter = next < text.Length && char.IsLetter(text[next]);
        return rune.Value switch
        {
            '?' => beforeLetter || (inWord && next < text.Length && text[next] == '?'),
            0xFFFD => beforeLetter || inWord,
            _ => inWord && beforeLetter && rune.IsBmp && (Rune.IsSymbol(rune) || Rune.IsPunctuation(rune)),
        };
    }

    private void Append(byte symbol, Field field, int textStart, int textEnd)
    {
        var isDigit = Symbol.IsDigit(symbol);
        if (!_open || _tokens[Count - 1].IsNumber != isDigit)
        {
            Open(isDigit, field, textStart);
        }

        ref var token = ref _tokens[Count - 1];
        token.Length++;
        token.TextEnd = textEnd;
        Write(symbol);
    }

    private void Open(bool isNumber, Field field, int textStart)
    {
        Close(Separator.None);
        if (Count == _tokens.Length)
        {
            Array.Resize(ref _tokens, Count * 2);
        }

        if (Count > 0)
        {
            _form[_length - 1] |= (_pending & Separator.Aside) != 0 ? Symbol.BeforeAside
                : _pending == Separator.None ? Symbol.Joined
                : default;
        }

        _tokens[Count++] = new()
        {
            TextStart = textStart,
            Start = _length,
            Source = (byte)(_texts.Count - 1),
            Field = field,
            Before = _pending,
            IsNumber = isNumber,
        };
        _pending = Separator.None;
        _open = true;
    }

    private void Close(Separator separator)
    {
        if (_open)
        {
            var hasDot = _tokens[Count - 1].HasDot = separator == Separator.Dot;
            Write(hasDot ? (byte)(Symbol.Gap | Symbol.AfterDot) : Symbol.Gap);
            _open = false;
        }

        _pending |= separator;
    }

    private void Write(byte symbol)
    {
        if (_length == _form.Length)
        {
            Array.Resize(ref _form, _length * 2);
        }

        _form[_length++] = symbol;
    }
}
