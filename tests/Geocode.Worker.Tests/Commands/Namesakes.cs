namespace Geocode.Worker.Tests.Commands;

internal static class Namesakes
{
    /// <summary>A reference folder with two towns called Rohrbach, each beside a larger town.</summary>
    public static ScratchFolder Write()
    {
        var folder = new ScratchFolder();
        folder.Write("towns.csv", """
            id,name,alt_names,city_id,lat,lon
            1,Eschenfurt,,,50.0,10
            2,Rohrbach,,,50.1,10
            3,Tannberg,,,52.0,10
            4,Rohrbach,,,52.1,10
            """);
        folder.Write("streets.csv", """
            id,town_id,name,alt_names,postcode,lat,lon
            1,1,Marktplatz,,36124,50.0,10
            2,1,Uferweg,,36124,50.0,10
            3,2,Hauptstraße,,36200,50.1,10
            4,3,Marktplatz,,53229,52.0,10
            5,3,Schulgasse,,53229,52.0,10
            6,4,Hauptstraße,,53300,52.1,10
            """);
        return folder;
    }
}
