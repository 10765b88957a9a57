namespace Geocode.Testing.Processes;

/// <summary>How a process ended, and what it wrote to standard output and standard error.</summary>
public sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    public ProcessResult EnsureSuccess() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"The process exited with {ExitCode}:\n{Error}{Output}");
}
