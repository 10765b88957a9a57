using System.Buffers.Binary;
using System.IO.Compression;
using Geocode.Worker.Files;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Geocode.Worker.Reference.Osm.Pbf;

/// <summary>
/// An <c>.osm.pbf</c> file that is read several times, one kind of element at a time, whatever their order in it.
/// OsmSharp's messages are used without its stream reader, which trusts every length and decodes on one core.
/// </summary>
internal sealed class PbfFile
{
    // The limits that the format itself sets.
    private const int MostHeaderBytes = 64 << 10;
    private const int MostBlockBytes = 32 * FileLimits.Mebibyte;

    private const string LocationsOnWays = "LocationsOnWays";

    private static readonly string[] KnownFeatures = ["OsmSchema-V0.6", "DenseNodes", LocationsOnWays];

    private readonly Stream _stream;
    private readonly string _name;
    private readonly ReferenceReading _reading;
    private readonly List<Extent> _blocks = [];
    private bool _hasLocationsOnWays;

    /// <summary>Walks the whole file first, so that a download that was cut short is refused at once.</summary>
    public PbfFile(Stream stream, string name, ReferenceReading reading)
    {
        (_stream, _name, _reading) = (stream, name, reading);
        for (long at = 0; at < stream.Length;)
        {
            var (type, extent) = Guarded(at, () => ReadExtent(at));
            if (type == "OSMHeader")
            {
                CheckFeatures(Guarded(at, () => Serializer.Deserialize<HeaderBlock>(Unpack(Bytes(extent.Start, extent.Length)))));
            }
            else if (type == "OSMData")
            {
                _blocks.Add(extent);
            }

            at = extent.Start + extent.Length;
        }
    }

    /// <summary>The blocks that hold a kind of element, decoded on all cores.</summary>
    public IEnumerable<PbfBlock> Read(OsmKinds kind, string step)
    {
        var wanted = _blocks.FindAll(extent => extent.Kinds?.HasFlag(kind) != false);
        var packed = wanted.Select((extent, index) =>
        {
            _reading.Show(step, (double)index / wanted.Count);
            return (Extent: extent, Blob: Bytes(extent.Start, extent.Length));
        });
        return InOrder
            .Map(packed, next => Guarded(next.Extent.Start, () => Decode(next.Extent, next.Blob)), _reading.Cancellation)
            .OfType<PbfBlock>();

        PbfBlock? Decode(Extent extent, ReadOnlyMemory<byte> blob)
        {
            var data = Unpack(blob);
            extent.Kinds ??= PbfBlock.Kinds(data);
            return extent.Kinds.Value.HasFlag(kind) ? new(data, _hasLocationsOnWays) : null;
        }
    }

    private (string Type, Extent Extent) ReadExtent(long at)
    {
        var length = BinaryPrimitives.ReadInt32BigEndian(Bytes(at, sizeof(int)).Span);
        var header = Serializer.Deserialize<BlobHeader>(Bytes(at + sizeof(int), Within(length, MostHeaderBytes)));
        var extent = new Extent(at + sizeof(int) + length, Within(header.datasize, MostBlockBytes));
        return extent.Start + extent.Length <= _stream.Length ? (header.type, extent) : throw new EndOfStreamException();
    }

    private void CheckFeatures(HeaderBlock header)
    {
        _hasLocationsOnWays |= header.optional_features.Concat(header.required_features).Contains(LocationsOnWays);
        if (header.required_features.Except(KnownFeatures).FirstOrDefault() is { } feature)
        {
            throw new UserErrorException(feature == "HistoricalInformation"
                ? $"{_name} is a history file. Take an extract of the current data, or make one with osmium time-filter."
                : $"{_name} needs the unknown feature {Quoted.Text(feature)}. Write it again with osmium cat.");
        }
    }

    private ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> bytes)
    {
        var blob = Serializer.Deserialize<Blob>(bytes);
        if (blob.zlib_data is null)
        {
            return blob.raw ?? (blob.raw_size == 0 ? throw new InvalidDataException() : throw new UserErrorException(
                $"{_name} is compressed with something other than zlib. Write it again with osmium cat."));
        }

        // Decoded elements take many times their bytes, so a block gets less leeway than a whole file.
        FileLimits.CheckExpansion(_name, blob.zlib_data.Length, blob.raw_size, freeBytes: FileLimits.Mebibyte);
        var data = new byte[Within(blob.raw_size, MostBlockBytes)];
        using var zlib = new ZLibStream(new MemoryStream(blob.zlib_data), CompressionMode.Decompress);
        zlib.ReadExactly(data);

        // Reading past the end is what verifies the checksum.
        return zlib.ReadByte() < 0 ? data : throw new InvalidDataException();
    }

    private int Within(int length, int limit) => length >= 0 && length <= limit ? length : throw new UserErrorException(
        $"{_name} is damaged: a block is larger than the format's limit of {limit >> 10:N0} KiB. Download it again.");

    private ReadOnlyMemory<byte> Bytes(long start, int length)
    {
        var bytes = new byte[length];
        _stream.Position = start;
        _stream.ReadExactly(bytes);
        return bytes;
    }

    private T Guarded<T>(long at, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ProtoException or InvalidDataException or IOException or OverflowException
            or InvalidOperationException or IndexOutOfRangeException or ArgumentException)
        {
            throw new UserErrorException($"{_name} is damaged or cut short near byte {at:N0}. Download it again.", error);
        }
    }

    private sealed record Extent(long Start, int Length)
    {
        /// <summary>Known once the block has been unpacked, so that later passes can leave it out.</summary>
        public OsmKinds? Kinds { get; set; }
    }
}
