using static System.FormattableString;

namespace Geocode.Worker.Geometry.Projections;

/// <summary>
/// The systems that address data comes in, by their codes in the EPSG dataset of IOGP, in PROJ's notation. Datums that follow a
/// continent, such as ETRS89, are taken for WGS84, from which they differ by a metre or two.
/// </summary>
internal static class EpsgCodes
{
    private const string Swiss =
        "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +ellps=bessel +towgs84=674.374,15.056,405.346";

    private const string Mgi = "+ellps=bessel +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232";
    private const string Dhdn = "+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7";

    /// <summary>The definition, and how many kilometres from its origin or central meridian the system is used.</summary>
    public static (string Definition, int Reach)? Find(int code) => code switch
    {
        4326 or 4258 or 4269 or 4283 or 4171 or 4167 or 4617 or 4619 or 4674 or 4979 or 7844 => ("+proj=longlat", 0),
        3857 or 900913 => ("+proj=webmerc", 0),
        >= 32601 and <= 32660 or >= 25828 and <= 25838 or >= 26901 and <= 26923 => Utm(code % 100),
        >= 32701 and <= 32760 or >= 28348 and <= 28358 or >= 7846 and <= 7859 => Utm(code % 100, " +south"),
        3006 => Utm(33),
        3067 => Utm(35),
        4647 => ("+proj=tmerc +lon_0=9 +k=0.9996 +x_0=32500000", 700),
        5650 => ("+proj=tmerc +lon_0=15 +k=0.9996 +x_0=33500000", 700),
        >= 31466 and <= 31469 => (Invariant($"+proj=tmerc +lon_0={3 * (code - 31464)} +x_0={code - 31464}500000 {Dhdn}"), 480),
        >= 31254 and <= 31256 => Austrian(code - 31254, 0),
        >= 31257 and <= 31259 => Austrian(code - 31257, 150_000 + (300_000 * (code - 31257))),
        31287 => ($"+proj=lcc +lat_0=47.5 +lon_0=13.3333333333333 +lat_1=49 +lat_2=46 +x_0=400000 +y_0=400000 {Mgi}", 400),
        2056 => ($"{Swiss} +x_0=2600000 +y_0=1200000", 300),
        21781 => ($"{Swiss} +x_0=600000 +y_0=200000", 300),
        2154 => ("+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000", 900),
        >= 3942 and <= 3950 => (Invariant(
            $"+proj=lcc +lat_0={code - 3900} +lon_0=3 +lat_1={code - 3900.75} +lat_2={code - 3899.25} +x_0=1700000 ")
            + Invariant($"+y_0={code - 3941}200000"), 800),
        28992 => (
            "+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel " +
            "+towgs84=565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725", 250),

        // Its origin is the pole. The same grid is measured here from the middle of Belgium, so that the reach means something.
        31370 => (
            "+proj=lcc +lat_0=50.5 +lon_0=4.36748666666667 +lat_1=51.1666672333333 +lat_2=49.8333339 +x_0=150000.013 " +
            "+y_0=132072.326 +ellps=intl +towgs84=-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747", 250),
        3812 => (
            "+proj=lcc +lat_0=50.797815 +lon_0=4.35921583333333 +lat_1=49.8333333333333 +lat_2=51.1666666666667 +x_0=649328 " +
            "+y_0=665262", 250),
        2169 => (
            "+proj=tmerc +lat_0=49.8333333333333 +lon_0=6.16666666666667 +x_0=80000 +y_0=100000 +ellps=intl " +
            "+towgs84=-189.6806,18.3463,-42.7695,-0.33746,-3.09264,2.53861,0.4598", 60),
        27700 => (
            "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy " +
            "+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489", 450),
        2157 => ("+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000", 250),
        2180 => ("+proj=tmerc +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000", 400),
        3763 => ("+proj=tmerc +lat_0=39.6682583333333 +lon_0=-8.13310833333333", 200),
        2193 => ("+proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000", 600),
        _ => null,
    };

    // Norway uses zone 33 for all of the country.
    private static (string, int) Utm(int zone, string south = "") => (Invariant($"+proj=utm +zone={zone}{south}"), 700);

    private static (string, int) Austrian(int strip, int falseEasting) =>
        (Invariant($"+proj=tmerc +lon_0={(31 / 3.0) + (3 * strip)} +x_0={falseEasting} +y_0=-5000000 {Mgi}"), 200);
}
