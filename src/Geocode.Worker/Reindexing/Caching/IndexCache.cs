using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Geocode.Engine;
using Geocode.Engine.Index;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Tables;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Reindexing.Caching;

/// <summary>
/// Gives the index of a reference: the one in <c>Geocode:IndexCache</c> if this program built it from the same content, and
/// otherwise a new one, which it keeps there. Trouble with the folder costs a note and a build.
/// </summary>
internal sealed class IndexCache(IConfiguration settings, Action<string> note)
{
    public const string SettingKey = "Geocode:IndexCache";

    private readonly CacheFolder? _folder = string.IsNullOrWhiteSpace(settings[SettingKey]) ? null : new(settings[SettingKey]!);

    /// <summary>Whether the last index came from the folder.</summary>
    public bool WasHit { get; private set; }

    /// <summary>Of the database. If the index is kept, the rows stay unread, so the fingerprint is kept with it.</summary>
    public (Geocoder Geocoder, long Fingerprint) Load(ReferenceSnapshot snapshot, CancellationToken cancellation)
    {
        // A snapshot does not change, and its connection is closed once the rows are read.
        var content = new Lazy<string?>(() => snapshot.HashContentAsync(cancellation).GetAwaiter().GetResult());
        var (geocoder, fingerprint) = Load(
            () => content.Value, builder => new(IndexFactory.Build(snapshot, builder, cancellation), snapshot.Fingerprint, []));
        geocoder.TaughtTowns = new(snapshot.TaughtTowns);
        return (geocoder, fingerprint);
    }

    /// <summary>Of files. What their reading had to say is said again when the index is used again.</summary>
    /// <param name="content">Tells all that the rows depend on; null if they cannot be read twice.</param>
    /// <param name="open">Opens the files, and reports to the display that it is given.</param>
    /// <param name="progress">The user's display.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public Geocoder Load(
        Func<string?> content,
        Func<IProgressDisplay, IReferenceSource> open,
        IProgressDisplay progress,
        CancellationToken cancellation)
    {
        return Load(content, builder =>
        {
            var display = new RecordingDisplay(progress);
            using var source = open(display);
            return new(IndexFactory.Build(source, builder, cancellation), 0, [.. display.Notes]);
        }).Geocoder;
    }

    private static UInt128 KeyOf(string content, GeocoderBuilder builder)
    {
        // A module's id changes with its code, its resources and the packages that it was compiled against.
        string[] parts =
        [
            $"{typeof(Geocoder).Module.ModuleVersionId} {typeof(IndexCache).Module.ModuleVersionId}",
            $"{typeof(object).Module.ModuleVersionId} {RuntimeInformation.ProcessArchitecture}",
            content,
            .. builder.Languages,
        ];
        return XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(string.Join('\0', parts)));
    }

    private (Geocoder Geocoder, long Fingerprint) Load(Func<string?> content, Func<GeocoderBuilder, Built> build)
    {
        var builder = IndexFactory.CreateBuilder(settings);
        var before = _folder is null ? null : content();
        var kept = before is null ? null : Read(_folder!, KeyOf(before, builder));
        WasHit = kept is not null;
        if (kept is not null)
        {
            Array.ForEach(kept.Notes, note);
            return (builder.Adopt(kept.Index), kept.Fingerprint);
        }

        var built = build(builder);

        // A file that was written to meanwhile may have given rows of neither state.
        if (before is not null && before == content())
        {
            Write(_folder!, KeyOf(before, builder), new(built.Geocoder.Index, built.Fingerprint, built.Notes));
        }

        return (built.Geocoder, built.Fingerprint);
    }

    private Kept? Read(CacheFolder folder, UInt128 key)
    {
        try
        {
            return (Kept?)folder.Read(key);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            note($"The index that was kept in {folder.Path} is built again. {error.Message}");
            return null;
        }
    }

    private void Write(CacheFolder folder, UInt128 key, Kept kept)
    {
        try
        {
            folder.Write(key, kept);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            note($"The index is not kept in {folder.Path}: {error.Message.TrimEnd('.')}. " +
                $"Set {SettingKey} to another folder, or to nothing.");
        }
    }

    private sealed record Built(Geocoder Geocoder, long Fingerprint, string[] Notes);

    private sealed record Kept(SearchIndex Index, long Fingerprint, string[] Notes);

    private sealed class RecordingDisplay(IProgressDisplay display) : IProgressDisplay
    {
        public ConcurrentQueue<string> Notes { get; } = new();

        public void Show(string step, double? fraction = null) => display.Show(step, fraction);

        public void Note(string line)
        {
            Notes.Enqueue(line);
            display.Note(line);
        }
    }
}
