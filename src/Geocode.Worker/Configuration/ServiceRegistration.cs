using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Geocode.Worker.Configuration;

/// <summary>The two ways in which the parts of the worker register themselves.</summary>
internal static class ServiceRegistration
{
    /// <summary>A hosted service that other services can also ask for.</summary>
    public static IServiceCollection AddSharedService<T>(this IServiceCollection services)
        where T : class, IHostedService =>
        services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());

    /// <summary>Binds and checks a section at once, so that a wrong setting stops the start with one line.</summary>
    public static IServiceCollection AddCheckedOptions<T>(this IServiceCollection services, IConfigurationSection section)
        where T : class, new() => services.AddSingleton(Options.Create(section.GetChecked<T>()));

    /// <exception cref="UserErrorException">A setting is unknown or wrong.</exception>
    public static T GetChecked<T>(this IConfigurationSection section)
        where T : class, new()
    {
        var known = typeof(T).GetProperties().Select(property => property.Name).ToList();
        var unknown = section.GetChildren().FirstOrDefault(child => !known.Contains(child.Key, StringComparer.OrdinalIgnoreCase));
        if (unknown is not null)
        {
            throw new UserErrorException($"{unknown.Path} is not a setting. Use one of {string.Join(", ", known)}.");
        }

        T options;
        try
        {
            options = section.Get<T>() ?? new();
        }
        catch (InvalidOperationException error)
        {
            throw new UserErrorException($"{error.Message} Write a number in digits, and a duration as hh:mm:ss.", error);
        }

        var problems = new List<ValidationResult>();
        return Validator.TryValidateObject(options, new(options), problems, validateAllProperties: true)
            ? options
            : throw new UserErrorException(
                problems[0].ErrorMessage!.Replace("The field ", $"{section.Path}:", StringComparison.Ordinal));
    }
}
