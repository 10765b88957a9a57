using Geocode.Testing.Processes;

namespace Geocode.Worker.Tests.Commands;

public sealed class ReferenceFlagTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _reference;

    public ReferenceFlagTests() => _reference = _folder.Write("bern.csv", "STN_X!nr!ort!x!y\nMarktgasse!7!Bern!2600000!1200000");

    [Fact]
    public async Task A_search_takes_the_flags_of_an_import_and_several_references()
    {
        var more = _folder.Write("more.csv", "STN_X!nr!ort!x!y\nMarktgasse!9!Bern!2600030!1200000");

        var result = await GeocodeProcess.RunAsync(
            "search", "--reference", _reference, "--reference", more, "--column", "street=STN_X", "--separator", "!",
            "--crs", "EPSG:2056", "Marktgasse 7, Bern");

        Assert.Contains("46.951083, 7.438632 (house)", result.EnsureSuccess().Output);
        Assert.Contains("Read 2 rows from 2 files.", result.Error);
    }

    [Fact]
    public async Task Beside_a_list_the_reference_has_flags_of_its_own_and_errors_name_those()
    {
        var list = _folder.Write("list.csv", "a,b\n1,Marktgasse 7 Bern");
        string[] command =
            ["resolve", list, "--column", "text=b", "--reference", _reference, "--reference-separator", "!", "--crs", "2056"];

        var without = await GeocodeProcess.RunAsync(command);
        var with = await GeocodeProcess.RunAsync([.. command, "--reference-column", "street=STN_X"]);

        Assert.EndsWith("pass --reference-column street=HEADER.\n", without.Error);
        Assert.Contains(",matched,house,", with.EnsureSuccess().Output);
    }

    public void Dispose() => _folder.Dispose();
}
