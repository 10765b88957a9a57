using System.Diagnostics;
using System.Text;

namespace Geocode.Testing.Processes;

/// <summary>A process whose output is collected, and which is killed when it is disposed.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();
    private readonly Task _drained;

    private ChildProcess(Process process)
    {
        _process = process;
        _drained = Task.WhenAll(Collect(process.StandardOutput, _output), Collect(process.StandardError, _error));
        AppDomain.CurrentDomain.ProcessExit += KillOnExit;
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public StreamWriter Input => _process.StandardInput;

    /// <summary>Standard output so far.</summary>
    public string Output => Read(_output);

    /// <summary>Standard error so far.</summary>
    public string Error => Read(_error);

    public static ChildProcess Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = new UTF8Encoding(false);
        return new(Process.Start(start)!);
    }

    /// <summary>Closes its input and waits for its end, by default for three minutes at most.</summary>
    public async Task<ProcessResult> WaitAsync(TimeSpan? patience = null)
    {
        _process.StandardInput.Close();
        try
        {
            await Task.WhenAll(_process.WaitForExitAsync(), _drained).WaitAsync(patience ?? TimeSpan.FromMinutes(3));
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"The process did not end. It wrote:\n{Error}{Output}");
        }

        return new(_process.ExitCode, Output, Error);
    }

    /// <summary>Sends a signal such as <c>TERM</c>, <c>STOP</c> or <c>CONT</c>.</summary>
    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Asks it to shut down, as a service manager would, and waits for its end.</summary>
    public async Task<ProcessResult> TerminateAsync()
    {
        await SignalAsync("TERM");
        return await WaitAsync();
    }

    /// <summary>Ends it with SIGKILL.</summary>
    public async Task KillAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        AppDomain.CurrentDomain.ProcessExit -= KillOnExit;
        await KillAsync();
        _process.Dispose();
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task Collect(StreamReader stream, StringBuilder text)
    {
        var buffer = new char[4096];
        while (await stream.ReadAsync(buffer).ConfigureAwait(false) is > 0 and var length)
        {
            lock (text)
            {
                text.Append(buffer, 0, length);
            }
        }
    }

    private void KillOnExit(object? sender, EventArgs e) => _process.Kill();
}
