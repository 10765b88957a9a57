using Geocode.Worker.Geometry;
using Geocode.Worker.Geometry.Projections;

namespace Geocode.Worker.Tests.Reference;

public sealed class ProjectionTests
{
    private const string LongIsland =
        "+proj=lcc +lat_0=40.1666666666667 +lon_0=-74 +lat_1=41.0333333333333 +lat_2=40.6666666666667 +x_0=300000 +y_0=0 " +
        "+datum=NAD83 +units=us-ft +no_defs +type=crs";

    // The worked examples of IOGP's Guidance Note 7-2, and swisstopo's of the Rigi, each on its own ellipsoid.
    [Fact]
    public void Published_points_come_out_within_two_centimetres()
    {
        var (airy, bessel) = (Ellipsoid.Named("airy")!, Ellipsoid.Named("bessel")!);

        Near(50.5, 0.5 + 2,
            Projection.TransverseMercator(airy, Radians(49), 0.9996012717)(577274.99 - 400000, 69740.50 + 100000));
        Near(53, 6 - Degrees(5, 23, 15.5),
            Projection.Stereographic(bessel, Radians(Degrees(52, 9, 22.178)), 0.9999079)(41105.283, 94057.739));
        Near(Degrees(47, 3, 28.95659233), Degrees(8, 29, 11.11127154) - Degrees(7, 26, 22.5),
            Projection.SwissMercator(bessel, Radians(Degrees(46, 57, 8.66)), 1)(79520.05, 12273.44));

        static double Degrees(int whole, int minutes, double seconds) => whole + (minutes / 60.0) + (seconds / 3600);

        static double Radians(double degrees) => double.DegreesToRadians(degrees);

        static void Near(double lat, double lon, (double Lat, double Lon) found) => Assert.InRange(
            GeoPoint.FromDegrees(lat, lon)
                .MetresTo(GeoPoint.FromDegrees(double.RadiansToDegrees(found.Lat), double.RadiansToDegrees(found.Lon))),
            0,
            0.02);
    }

    // The coordinates are those that PROJ's cs2cs gives for the degrees.
    [Theory]
    [InlineData("EPSG:25832", 566383.8, 5934079.0, 53.5514, 10.002)]
    [InlineData("EPSG:25833", 391440.0, 5820079.7, 52.52, 13.4)]
    [InlineData("EPSG:32618", 584469.7, 4507045.9, 40.71, -74.0)]
    [InlineData("EPSG:32756", 333491.2, 6251909.2, -33.86, 151.2)]
    [InlineData("EPSG:26910", 492726.8, 5458587.6, 49.28, -123.1)]
    [InlineData("EPSG:7855", 320422.8, 5813305.2, -37.81, 144.96)]
    [InlineData("EPSG:4647", 32361723.7, 5701746.8, 51.45, 7.01)]
    [InlineData("EPSG:5650", 33312957.1, 5997317.5, 54.09, 12.14)]
    [InlineData("EPSG:31467", 3513304.2, 5404738.0, 48.78, 9.18)]
    [InlineData("EPSG:31254", 79998.9, 236221.9, 47.26, 11.39)]
    [InlineData("EPSG:31256", 2814.3, 341289.4, 48.21, 16.37)]
    [InlineData("EPSG:31258", 428082.2, 295754.0, 47.8, 13.04)]
    [InlineData("EPSG:31287", 560000.9, 354429.9, 47.07, 15.44)]
    [InlineData("EPSG:2056", 2499761.0, 1117336.1, 46.2, 6.14)]
    [InlineData("EPSG:21781", 759488.1, 190887.9, 46.85, 9.53)]
    [InlineData("EPSG:2154", 1176696.3, 6109480.7, 41.93, 8.74)]
    [InlineData("EPSG:3948", 1146188.6, 7270285.0, 48.39, -4.49)]
    [InlineData("EPSG:28992", 234002.4, 582136.0, 53.22, 6.57)]
    [InlineData("EPSG:31370", 148679.4, 171066.8, 50.85, 4.35)]
    [InlineData("EPSG:3812", 754028.8, 541951.4, 49.68, 5.81)]
    [InlineData("EPSG:2169", 77244.7, 75041.9, 49.61, 6.13)]
    [InlineData("EPSG:27700", 325784.7, 673635.8, 55.95, -3.19)]
    [InlineData("EPSG:2157", 715845.9, 734720.3, 53.35, -6.26)]
    [InlineData("EPSG:2180", 637231.1, 486786.4, 52.23, 21.01)]
    [InlineData("EPSG:3763", -87567.1, -104793.6, 38.72, -9.14)]
    [InlineData("EPSG:2193", 1756911.9, 5920321.8, -36.85, 174.76)]
    [InlineData("EPSG:3006", 829277.6, 7291837.0, 65.58, 22.15)]
    [InlineData("EPSG:3067", 385700.4, 6672126.7, 60.17, 24.94)]
    [InlineData("EPSG:3857", 15559125.2, 4256678.7, 35.68, 139.77)]
    [InlineData(LongIsland, 1056332.1, 198055.6, 40.71, -73.74)]
    public void Each_system_agrees_with_PROJ_within_two_metres(string system, double x, double y, double lat, double lon)
    {
        var found = CoordinateSystem.Parse(system).ToDegrees(x, y)!.Value;

        Assert.InRange(GeoPoint.FromDegrees(lat, lon).MetresTo(GeoPoint.FromDegrees(found.Lat, found.Lon)), 0, 2);
    }

    [Theory]
    [InlineData("EPSG:25832", 5_934_000, 566_000)]
    [InlineData("EPSG:2056", 1_247_810, 2_683_112)]
    [InlineData("EPSG:2154", 566_000, 487_000)]
    [InlineData("EPSG:31370", 566_000, 5_934_000)]
    [InlineData("EPSG:3857", 1e300, double.NaN)]
    public void Swapped_or_foreign_coordinates_are_outside(string system, double x, double y) =>
        Assert.Null(CoordinateSystem.Parse(system).ToDegrees(x, y));

    [Theory]
    [InlineData("2056")]
    [InlineData("epsg:2056")]
    [InlineData("urn:ogc:def:crs:EPSG::2056")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/2056")]
    public void A_code_is_read_in_its_usual_forms(string text) => Assert.Equal("EPSG:2056", CoordinateSystem.Parse(text).Name);

    [Theory]
    [InlineData("EPSG:5514", "not built in")]
    [InlineData("Lambert", "no EPSG code")]
    [InlineData("+proj=aea +lat_1=50", "proj=aea is not supported")]
    [InlineData("+proj=tmerc +pm=paris", "pm is not supported")]
    [InlineData("+proj=tmerc +ellps=bessel", "needs +towgs84")]
    public void What_would_give_wrong_positions_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => CoordinateSystem.Parse(text)).Message);
}
