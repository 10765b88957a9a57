namespace Geocode.Testing.Servers;

/// <summary>A real server that a test may mistreat. It keeps its port and its data through all of this.</summary>
public interface IServer : IAsyncDisposable
{
    /// <summary>Its URL with the administrator's credentials, known after the first start.</summary>
    Uri Url { get; }

    /// <summary>Returns once it accepts clients.</summary>
    Task StartAsync();

    /// <summary>Shuts it down in good order.</summary>
    Task StopAsync();

    /// <summary>Ends it with SIGKILL.</summary>
    Task KillAsync();

    /// <summary>Makes it hang with its sockets open.</summary>
    Task FreezeAsync();

    Task ThawAsync();

    async Task RestartAsync()
    {
        await StopAsync();
        await StartAsync();
    }
}
