namespace Geocode.Worker.Tests.Architecture;

/// <summary>One folder needs code of another. A folder is a path in its project, such as <c>Files/Input</c>.</summary>
internal sealed record Use(string From, string To, string Example);
