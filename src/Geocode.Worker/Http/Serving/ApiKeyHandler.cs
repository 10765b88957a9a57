using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Geocode.Worker.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace Geocode.Worker.Http.Serving;

/// <summary>Admits a request that has one of the keys, as a bearer token or as the parameter <c>api_key</c>.</summary>
internal sealed class ApiKeyHandler(HttpOptions options) : IAuthenticationHandler
{
    public const string Scheme = "Bearer", Parameter = "api_key";

    private HttpContext _http = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        var header = _http.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        var token = header is [var scheme, var rest] && scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase) ? rest : null;
        return Task.FromResult(IsKey(token) || IsKey(_http.Request.Query[Parameter])
            ? AuthenticateResult.Success(new(new(new ClaimsIdentity(Scheme)), Scheme))
            : AuthenticateResult.NoResult());
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        _http.Response.Headers.WWWAuthenticate = Scheme;
        return _http.WriteProblemAsync(
            StatusCodes.Status401Unauthorized, $"The key is missing or wrong. Send it as a bearer token, or as {Parameter}.");
    }

    public Task ForbidAsync(AuthenticationProperties? properties) => ChallengeAsync(properties);

    // Hashes are all of one length, so the time of the comparison tells nothing of a key.
    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private bool IsKey(string? given) => given is not null && Hash(given) is var hash
        && options.ApiKeys.Any(key => CryptographicOperations.FixedTimeEquals(Hash(key), hash));
}
