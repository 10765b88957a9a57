using Geocode.Contracts;
using Geocode.Worker.Files.Addresses;

namespace Geocode.Worker.Files.Output;

/// <summary>Turns input rows and their results into the bytes of a file. Any thread may format a batch.</summary>
internal interface IResultFormat
{
    /// <summary>What follows the last row.</summary>
    ReadOnlySpan<byte> End { get; }

    /// <summary>The bytes of some rows. The first batch, even if it is empty, also starts the document.</summary>
    ReadOnlyMemory<byte> Format(List<(AddressRow Row, GeocodeResult Result)> batch, bool isFirst);
}
