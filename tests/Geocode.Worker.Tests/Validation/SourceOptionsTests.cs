using Geocode.Worker.Validation.Sources;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Tests.Validation;

public class SourceOptionsTests
{
    [Theory]
    [InlineData("Table=", "Table is not set")]
    [InlineData("Key=", "Key is not set")]
    [InlineData("Street=", "Street is not set")]
    [InlineData("Text=line", "Text is set beside")]
    [InlineData("Lon=", "Lon is not set")]
    [InlineData("Lat=street", "Lat names a column that is read")]
    [InlineData("Lon=id", "Lon names a column that is read")]
    [InlineData("Lon=lat", "Lon names the same column")]
    [InlineData("Point=geom", "Point is set beside Lat and Lon")]
    [InlineData("Label=lat", "Lat names a column that is read")]
    [InlineData("Label:first=name", "Label must be a column, or a list")]
    [InlineData("Expressions:Street=t.road", "Street is set beside Expressions:Street")]
    [InlineData("Expressions:Lat=t.y", "Expressions:Lat is not a setting")]
    [InlineData("Expressions=t.road", "Expressions must be an object")]
    [InlineData("FarMetres=0", "FarMetres must be")]
    [InlineData("AllowedErasedShare=2", "AllowedErasedShare must be between")]
    [InlineData("Zip=zip", "Zip is not a setting")]
    [InlineData("Town:0=city", "Town is a list or an object")]
    [InlineData("MinPrecision=roof", "MinPrecision cannot be roof")]
    [InlineData("MinPrecision=9", "MinPrecision must be")]
    [InlineData("OverwriteCoordinates=ja", "OverwriteCoordinates cannot be ja")]
    [InlineData("AllowedLostShare=0,05", "AllowedLostShare cannot be 0,05")]
    [InlineData("AllowedLostShare=5", "AllowedLostShare must be between")]
    [InlineData("AllowedLostShare=NaN", "AllowedLostShare must be between")]
    [InlineData("ChunkSize=0", "ChunkSize must be between")]
    [InlineData("Schedule=at night", "Schedule is not a cron expression")]
    [InlineData("Schedule=0 2 30 2 *", "Schedule names a day that never comes")]
    [InlineData("TimeZone=Europe/Köln", "TimeZone is not a time zone")]
    public void A_wrong_setting_is_named(string setting, string expected)
    {
        var error = Assert.Throws<UserErrorException>(() => Read(setting));

        Assert.StartsWith($"Geocode:Sources:shop:{expected}", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Schedule=@daily", true)]
    [InlineData("Schedule=0 2 29 2 *", true)]
    [InlineData("ChunkSize=7", true)]
    [InlineData("OverwriteCoordinates=true", false)]
    [InlineData("AllowedLostShare=1", false)]
    [InlineData("Town=city", false)]
    [InlineData("Where=t.active", false)]
    [InlineData("Expressions:Town=t.city", false)]
    public void Processes_share_a_run_only_if_they_treat_rows_alike(string setting, bool alike) =>
        Assert.Equal(alike, Read().Hash() == Read(setting).Hash());

    [Theory]
    [InlineData("ChunkSize=5", true)]
    [InlineData("Label=name", true)]
    [InlineData("Town=city", false)]
    [InlineData("Country=land", false)]
    [InlineData("Where=t.active", false)]
    public void A_run_of_the_first_release_is_resumed_only_if_its_rows_are_treated_alike(string setting, bool alike) =>
        Assert.Equal(alike, Read(setting).Fits("554f91b1c6c83245"));

    private static SourceOptions Read(params string[] more)
    {
        string[] settings = ["Table=customers", "Key=id", "Street=street", "Lat=lat", "Lon=lon", .. more];
        var flags = Array.ConvertAll(settings, setting => $"--{SourceOptions.Section}:shop:{setting}");
        return SourceOptions.Read(new ConfigurationBuilder().AddCommandLine(flags).Build(), "shop");
    }
}
