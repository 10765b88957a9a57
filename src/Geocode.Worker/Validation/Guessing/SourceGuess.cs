using System.Text.Json.Nodes;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>The settings that a table seems to need, what they read and write, and what a person should check.</summary>
internal sealed class SourceGuess(TableCatalog catalog, Relation table)
{
    private const int MostLabelColumns = 3;

    public JsonObject Settings { get; } = new() { [nameof(SourceOptions.Table)] = string.Join('.', TableCatalog.Parts(table)) };

    public List<(Relation Table, Column Column)> Reads { get; } = [];

    public List<Column> Writes { get; } = [];

    public List<string> Doubts { get; } = [];

    public async Task MakeAsync(ReadOptions options)
    {
        var (set, isOnly) = await GuessAddressAsync(options, await GuessKeyAsync());
        var names = table.Columns.Values.Where(column => column.IsText && HeaderPart.Of(column.Name) is null
            && HeaderWords.Means(TargetGuess.Words(column.Name).LastOrDefault(""), "name")).ToList();
        Use(nameof(SourceOptions.Label), names.Find(column => HeaderWords.Means(column.Name, "name")) is { } plain
            ? [plain]
            : [.. names.Take(MostLabelColumns)]);

        var generated = await catalog.GeneratedAsync(table);
        var writable = table.Columns.Values.Where(column => !generated.Contains(column.Name));
        foreach (var (setting, column) in TargetGuess.Of([.. writable], set, isOnly, Doubts))
        {
            Use(setting, [column]);
            Writes.Add(column);
        }
    }

    private static string Listed(IEnumerable<Offer> offers) => string.Join(", ", offers.Select(offer => offer.Header));

    private void Use(string setting, List<Column> columns)
    {
        Reads.AddRange(columns.Select(column => (table, column)));
        if (columns.Count > 0)
        {
            Settings[setting] = columns is [var only] ? only.Name : new JsonArray([.. columns.Select(column => column.Name)]);
        }
    }

    private async Task<List<Column>> GuessKeyAsync()
    {
        static bool Fits(Column column) => SourceKey.CastType(column) is not null;

        var keys = (await catalog.UniqueKeysAsync(table)).ConvertAll(names => names.Select(name => table.Columns[name]).ToList());
        var sure = keys.Find(columns => columns.TrueForAll(Fits));
        var key = sure ?? keys.Select(columns => columns.FindAll(Fits)).FirstOrDefault(columns => columns.Count > 0)
            ?? [.. table.Columns.Values.Where(column => Fits(column) && HeaderWords.Means(column.Name, "id")).Take(1)];
        Use(nameof(SourceOptions.Key), key);
        if (sure is null)
        {
            Doubts.Add(key.Count == 0
                ? "No column looks like a key. Add Key: a column or a list of columns, unique and never null."
                : "No unique index vouches for Key, so each run first scans the table to check it.");
        }

        return key;
    }

    /// <summary>Returns the name of the set of columns that it chose, and whether the row has no other.</summary>
    private async Task<(string Set, bool IsOnly)> GuessAddressAsync(ReadOptions options, List<Column> key)
    {
        // A key's "number" is an order's or a customer's, unless the address itself is the key.
        var offers = await Offers.ListAsync(catalog, table);
        if (!key.Exists(column => HeaderPart.Of(column.Name)?.Meaning == "street"))
        {
            offers.RemoveAll(offer => key.Contains(offer.Column) && HeaderWords.Means(offer.Header, "bare_number")
                && !options.Columns.Any(named => named.Header == offer.Header));
        }

        // Only what may be an address is sampled. The other columns keep their places, since neighbours tell something.
        var header = offers.ConvertAll(offer => offer.Header);
        var sets = new AddressSets(header, _ => true);
        if (sets.Names.Count == 0 && options.Columns.Count == 0)
        {
            throw await NoAddressAsync();
        }

        var sample = await catalog.SampleAsync(
            table, [.. offers.Select((offer, i) => sets.Parts[i] is null ? offer with { Sql = "''" } : offer)]);
        if (!catalog.MayRead)
        {
            Doubts.Add("The role may not read the rows, so this goes by names alone and does not see into JSON columns.");
        }

        var set = options.AddressSet
            ?? (sets.Names.Count < 2 || sets.Names.Contains("") || options.Columns.Count > 0 ? null : sets.Names[0]);
        var columns = new AddressColumns(catalog.Name(table), header, sample, options with { AddressSet = set });
        var isLine = columns.Of("street").Length == 0 && columns.Of("text").Length > 0;
        var fields = AddressColumns.Fields
            .Where(field => isLine ? field is "text" or "region" or "country" : field != "text").ToList();
        foreach (var field in fields)
        {
            int[] positions = field == "text"
                ? [.. columns.Of(field), .. columns.Of("postcode"), .. columns.Of("town")]
                : columns.Of(field);
            UsePart(field, [.. positions.Select(position => offers[position])]);
        }

        var used = AddressColumns.Fields.Where(field => isLine || field != "text").SelectMany(columns.Of).ToList();
        if (sets.Likely().Except(used).Select(position => offers[position]).ToList() is [_, ..] unread)
        {
            Doubts.Add($"Not used, though named like a part of an address: {Listed(unread)}.");
        }

        var chosen = used.Select(position => sets.Parts[position]?.Set).FirstOrDefault() ?? "";
        if (sets.Names.Where(name => name != chosen && name != "").ToList() is [var other, ..] others && sets.Names.Count > 1)
        {
            Doubts.Add($"A row has further addresses: {string.Join(", ", others)}. "
                + $"Make a source for each, as with --address \"{other}\".");
        }

        if (!isLine && columns.Of("town").Length + columns.Of("postcode").Length == 0)
        {
            Doubts.Add("No town or postcode was found, and few streets match without. Add Town, or Expressions:Town.");
        }

        return (chosen, sets.Names.Count < 2);
    }

    private void UsePart(string field, List<Offer> offers)
    {
        var setting = $"{char.ToUpperInvariant(field[0])}{field[1..]}";
        if (offers is [] or [{ IsColumn: true }])
        {
            Use(setting, offers.ConvertAll(offer => offer.Column));
            return;
        }

        var gap = field is "text" or "street2" ? "', '" : "' '";
        var expressions = Settings[nameof(SourceOptions.Expressions)] ??= new JsonObject();
        expressions[setting] = offers is [var only]
            ? only.Sql
            : $"concat_ws({gap}, {string.Join(", ", offers.Select(offer => offer.Sql))})";
        Reads.AddRange(offers.SelectMany(offer => offer.Reads.Prepend((table, offer.Column))));
        if (offers.Exists(offer => offer.Reads.Count > 0))
        {
            Doubts.Add($"{setting} is looked up in another table. Check that the expression takes the right column.");
        }
    }

    private async Task<UserErrorException> NoAddressAsync()
    {
        static bool IsAddress(string word) => HeaderWords.Means(word, "address");

        var other = (await catalog.ForeignKeysAsync(table)).Select(key => key.Table)
            .FirstOrDefault(name => TargetGuess.Words(name).Any(word => word is "addresses" || IsAddress(word)));
        return new($"No column of {catalog.Name(table)} is named like a street or an address. " + (
            other is not null ? $"It refers to {other}; try `geocode init {other}`."
            : catalog.MayRead ? "Name the columns, as with --column street=COLUMN."
            : "The role may not read its JSON columns; run this as one that may."));
    }
}
