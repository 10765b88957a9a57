namespace Geocode.Worker.Tests.Architecture;

/// <summary>Folders of the same height.</summary>
internal sealed record Layer(string Name, params string[] Folders);
