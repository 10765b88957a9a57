using Geocode.Contracts;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Consuming;
using Geocode.Worker.Validation.Sources;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Geocode.Worker.Validation.Background;

/// <summary>Registers validation in the worker. Wrong settings stop the start.</summary>
internal static class ValidationRegistration
{
    public static IServiceCollection AddValidation(this IServiceCollection services, IConfiguration settings) => services
        .AddSingleton(ValidationOptions.Read(settings))
        .AddSingleton(SourceOptions.ReadAll(settings))
        .AddSingleton<ValidationMetrics>()
        .AddSingleton<RunNotices>()
        .AddSingleton<RunTaker>()
        .AddHostedService<ValidationChores>()
        .AddQueue<ValidateAddresses, ValidationCompleted, ValidateConsumer>(Queues.Validate);
}
