using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Geocode.Testing;

/// <summary>Waits for what another process brings about.</summary>
public static class Eventually
{
    /// <summary>Polls until the condition holds, by default for two minutes at most.</summary>
    public static async Task TrueAsync(
        Func<Task<bool>> condition, TimeSpan? patience = null, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > (patience ?? TimeSpan.FromMinutes(2)))
            {
                throw new TimeoutException($"This never came true: {what}");
            }

            await Task.Delay(25);
        }
    }
}
