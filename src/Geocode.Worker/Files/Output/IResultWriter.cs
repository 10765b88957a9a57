using Geocode.Contracts;

namespace Geocode.Worker.Files;

/// <summary>Writes each input row with its result. The stream stays open.</summary>
internal interface IResultWriter
{
    void Write(AddressRow row, GeocodeResult result);

    /// <summary>Ends the document and flushes it.</summary>
    void Finish();
}
