using Geocode.Testing.Processes;
using Geocode.Worker;
using Geocode.Worker.Commands;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;

namespace Geocode.Integration.Tests.Validation;

public sealed class InitTests : SettingsFileTest
{
    [Fact]
    public async Task What_it_prints_validates_the_table()
    {
        (string Layout, string Table, string Input, string Doubt)[] cases =
        [
            (Layouts.Odoo, "res_partner", "Erika|Domplatz 4|50667|Köln|Nordrhein-Westfalen|DE", "go to partner_latitude"),
            (Layouts.Pagila, "address", "|4 Domplatz|50667|Köln||Germany", "like a part of an address: district"),
            (Layouts.Json, "orders", "|Domplatz 4|50667|Köln||DE", "t.shipping ->> 'city'"),
            (Layouts.Saleor, "account_address", "Erika, Muster|Domplatz 4|50667|Köln||DE", "\"Street2\": \"street_address_2\""),
            (Layouts.TwoAddresses, "Kunden", "|Domplatz 4||Köln||", "--address \"shipping\""),
        ];
        foreach (var (layout, table, input, doubt) in cases)
        {
            await SqlAsync($"{layout}; TRUNCATE geocode.validation_results");

            var printed = await InitCommand.GuessAsync(Database.DataSource, table, new(), default);

            Assert.True(printed.Contains(doubt, StringComparison.Ordinal), printed);
            var grants = printed.Split('\n').Where(line => line.StartsWith("GRANT", StringComparison.Ordinal));
            var counts = await ValidateAsync(printed, string.Concat(grants));
            Assert.True(counts[Count.RowsWritten] == 1, $"{printed}\n{string.Concat(await Shop.ResultsAsync("reason"))}");
            Assert.Equal(
                [input], await Shop.ResultsAsync("label, input_street, input_postcode, input_town, input_region, input_country"));
        }

        Assert.Equal(["50.94|"], await Database.RowsAsync("""SELECT "BillingLatitude", "ShippingLatitude" FROM "Kunden" """));
    }

    [Fact]
    public async Task It_takes_corrections_and_says_what_it_was_unsure_of()
    {
        await SqlAsync("CREATE TABLE kunden (id int, adr_x text, plz int, ort text, lat text, lon text)");

        var result = await GeocodeProcess.RunAsync(
            "init", "kunden", "--column", "street=adr_x", $"--{Postgres.SettingKey}={Shop.Url}");

        Assert.EndsWith(
            """
                    "Table": "public.kunden",
                    "Key": "id",
                    "Street": "adr_x",
                    "Postcode": "plz",
                    "Town": "ort"
                  }
                }
              }
            }

            /* The grants for this source, for the role of your workers:
            GRANT USAGE ON SCHEMA public TO geocode_worker;
            GRANT SELECT (id, adr_x, plz, ort) ON public.kunden TO geocode_worker;
            */

            /* Please check:
            - No unique index vouches for Key, so each run first scans the table to check it.
            - The role may not read the rows, so this goes by names alone and does not see into JSON columns.
            - Not written to, though they may be coordinates: lat (text), lon (text).
            - The table will only be read. For coordinates, set Lat and Lon to two double precision columns, or Point.
            */

            """,
            result.EnsureSuccess().Output);
    }

    [Fact]
    public async Task It_can_write_the_settings_file_of_its_own_folder()
    {
        await SqlAsync(Layouts.Pagila);
        var folder = Directory.CreateTempSubdirectory("geocode-test-");
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "appsettings.json"), "");
        var start = GeocodeProcess.StartInfo(["init", "address", $"--{Postgres.SettingKey}={Shop.Url}"]);
        start.WorkingDirectory = folder.FullName;

        await using var process = ChildProcess.Start(start);
        var result = await process.WaitAsync();

        folder.Delete(recursive: true);
        Assert.Contains("\"Table\": \"public.address\"", result.EnsureSuccess().Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_table_without_an_address_is_refused_with_a_hint()
    {
        await SqlAsync(Layouts.Pagila);

        var error = await Assert.ThrowsAsync<UserErrorException>(
            () => InitCommand.GuessAsync(Database.DataSource, "customer", new(), default));

        Assert.EndsWith("try `geocode init public.address`.", error.Message, StringComparison.Ordinal);
    }
}
