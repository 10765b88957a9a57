namespace Geocode.Worker.Tests.Architecture.Specimen;

internal sealed record Facade(Data Data);

internal sealed record Data(Facade? Owner);
