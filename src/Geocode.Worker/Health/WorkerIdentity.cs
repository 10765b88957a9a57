using System.Reflection;

namespace Geocode.Worker.Health;

/// <summary>Tells this process apart from the other workers.</summary>
internal sealed class WorkerIdentity
{
    public static string ProgramVersion { get; } = typeof(WorkerIdentity).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Fit for a queue's name. It ends at random, because containers can share both host name and process id.</summary>
    public string Name { get; } =
        $"{string.Concat(Environment.MachineName.Where(c => char.IsAsciiLetterOrDigit(c) || c == '-'))}"
        + $"-{Environment.ProcessId}-{Guid.NewGuid().ToString("N")[..4]}";
}
