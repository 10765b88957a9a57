using System.Diagnostics;

namespace Geocode.Testing.Processes;

/// <summary>Runs the real <c>geocode</c> executable, which the build copies beside the tests.</summary>
public static class GeocodeProcess
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "geocode.dll");

    /// <summary>Runs a command to its end.</summary>
    public static async Task<ProcessResult> RunAsync(params string[] arguments)
    {
        await using var process = Start(arguments);
        return await process.WaitAsync();
    }

    public static ChildProcess Start(params string[] arguments) => ChildProcess.Start(StartInfo(arguments));

    /// <summary>For a test that sets the environment or the folder itself. The developer's own settings are kept out.</summary>
    public static ProcessStartInfo StartInfo(params string[] arguments) => StartInfoOf(Program, arguments);

    /// <summary>The same for the <c>geocode.dll</c> of any build.</summary>
    public static ProcessStartInfo StartInfoOf(string program, string[] arguments)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [program, .. arguments])
        {
            WorkingDirectory = AppContext.BaseDirectory,
        };
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        // Nothing is written to the developer's cache folder. A flag can still name another.
        start.Environment["Geocode__IndexCache"] = "";
        return start;
    }

    private static bool IsSetting(string name) =>
        name.StartsWith("ConnectionStrings__", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("Geocode__", StringComparison.OrdinalIgnoreCase);
}
