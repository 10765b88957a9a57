using System.Diagnostics;

namespace Geocode.Testing;

/// <summary>Installs programs that a test drives.</summary>
public static class DebianPackages
{
    /// <summary>Installs those that are missing, and says so on standard error.</summary>
    public static async Task InstallAsync(params string[] packages)
    {
        // Not redirected, so that the announcement shows before the installation and not after it.
        using var script = Process.Start("bash", [Repository.PathOf("deploy/servers.sh"), "install", .. packages]);
        await script.WaitForExitAsync();
        if (script.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"This test needs {string.Join(" and ", packages)}, which could not be installed.");
        }
    }
}
