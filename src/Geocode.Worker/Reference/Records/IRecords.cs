namespace Geocode.Worker.Reference.Records;

/// <summary>The rows of a file as text, whatever its format.</summary>
internal interface IRecords : IDisposable
{
    /// <summary>Another array once the columns change, as they may where files were joined or a JSON key first appears.</summary>
    string[] Header { get; }

    /// <summary>Where the current row stands, such as "line 3".</summary>
    string Where { get; }

    /// <summary>The coordinate system that the file declares, if it does.</summary>
    string? Crs => null;

    bool Read();

    /// <summary>A cell without the spaces around it; empty if the row has none there.</summary>
    string Text(int column);
}
