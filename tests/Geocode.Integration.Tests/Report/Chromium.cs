using Geocode.Testing;
using PuppeteerSharp;

namespace Geocode.Integration.Tests.Report;

/// <summary>A real headless browser: the one named by <c>GEOCODE_TEST_CHROMIUM</c>, one on the PATH, or Debian's.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const int PatienceMilliseconds = 120_000;

    private IBrowser _browser = null!;

    public async Task InitializeAsync()
    {
        if (Find() is null)
        {
            await DebianPackages.InstallAsync("chromium");
        }

        // Chromium has no sandbox for root, and will not start unless told so.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        _browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = Find(),
            Timeout = PatienceMilliseconds,
            DefaultViewport = new() { Width = 1280, Height = 1000 },
            Args = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. asRoot],
        });
    }

    /// <summary>
    /// Opens a file or a URL. Every error goes to <paramref name="faults"/>, and so does every request for another file or to
    /// another server.
    /// </summary>
    public async Task<IPage> OpenAsync(string path, Action<string> faults)
    {
        var address = new Uri(path);
        var url = address.AbsoluteUri;
        bool IsOwn(string requested) => address.IsFile ? requested == url : new Uri(address, "/").IsBaseOf(new(requested));
        var page = await _browser.NewPageAsync();
        page.PageError += (_, error) => faults(error.Message);
        page.Console += (_, console) => faults(console.Message.Text);
        page.Request += (_, sent) =>
        {
            if (!IsOwn(sent.Request.Url))
            {
                faults($"Requested {sent.Request.Url}");
            }
        };
        await page.GoToAsync(url, PatienceMilliseconds);
        return page;
    }

    public async Task DisposeAsync() => await _browser.DisposeAsync();

    private static string? Find() => Environment.GetEnvironmentVariable("GEOCODE_TEST_CHROMIUM") ?? (
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
