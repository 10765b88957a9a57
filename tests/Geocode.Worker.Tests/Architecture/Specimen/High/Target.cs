namespace Geocode.Worker.Tests.Architecture.Specimen.High;

internal sealed class Target
{
    public static int Value() => 1;
}
