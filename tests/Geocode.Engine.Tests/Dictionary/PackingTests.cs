using CsCheck;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Tests.Dictionary;

public sealed class PackingTests
{
    private static readonly Gen<int[]> Column = Gen.OneOf(
        Gen.Int.Array[20],
        OneOf(int.MinValue, int.MaxValue, 0, -1).Array[20],
        Gen.Select(Gen.Int[-1_000_000, 1_000_000], Gen.Int[0, 1000], Gen.Int[-500, 500].Array[20])
            .Select((least, step, values) => Array.ConvertAll(values, value => least + (step * value))));

    [Fact]
    public void Packed_rows_give_back_every_value_whatever_their_neighbours_hold() => Column.Array[1, 6].Sample(values =>
    {
        var ranges = Array.ConvertAll(values, RangeOf);
        var rows = new PackedRows(20, ranges, out var columns);
        foreach (var shift in (int[])[7, 0])
        {
            foreach (var (column, row) in columns.SelectMany((_, column) => Enumerable.Range(0, 20).Select(row => (column, row))))
            {
                rows.Set(row, columns[column], values[column][(row + shift) % 20]);
            }
        }

        Assert.Equal(values, columns.Select(column => Enumerable.Range(0, 20).Select(row => rows.Get(row, column)).ToArray()));
    });

    [Theory]
    [InlineData(0, 7, 7)]
    [InlineData(2, 500, 200, 300)]
    [InlineData(32, int.MinValue, 0, 1, int.MaxValue)]
    public void A_column_takes_only_the_bits_that_tell_its_values_apart(int bits, params int[] values) =>
        Assert.Equal(bits, RangeOf(values).Bits);

    [Fact]
    public void Offsets_hold_lists_of_any_length() =>
        Gen.Frequency((200, Gen.Int[0, 40]), (20, Gen.Int[0, 9_000]), (1, Gen.Int[60_000, 200_000])).Array[0, 900].Sample(sizes =>
        {
            var (offsets, expected) = (new Offsets(), new List<int> { 0 });
            foreach (var length in sizes)
            {
                expected.Add(expected[^1] + length);
                offsets.Add(expected[^1]);
            }

            offsets.Trim();
            Assert.Equal(expected, Enumerable.Range(0, offsets.Count + 1).Select(index => offsets[index]));
        });

    [Fact]
    public void Strings_get_the_same_ids_in_batches_as_one_by_one() => Gen.Byte[1, 3].Array[0, 6].Array[0, 500].Sample(strings =>
    {
        var (single, batched) = (new ByteStringSet(), new ByteStringSet());
        var numbering = new Numbering(batched);
        Array.ForEach(strings, value => numbering.Add(value));
        var ids = numbering.Ids.ToArray();
        batched.Trim();

        Assert.Equal(strings.Select(value => single.Add(value)), ids);
        Assert.Equal(ids, strings.Select(value => batched.IndexOf(value)));
    });

    [Fact]
    public void A_street_is_printed_exactly_as_the_reference_spells_it()
    {
        var piece = OneOf(
            "Karl", "marx", "ALLEE", "McKay", "Straße", "STRAẞE", "Str.", "Église", "ü", "Ü", "Ã¼", "21st", "½", "улица", "𝒜",
            "?", " ", " ", "-", "'", ". ", " (", "\u0001", "e\u0301", new string('x', 90));
        piece.Array[0, 8].Select(pieces => $"{string.Concat(pieces)}.").Array[300].Sample(
            names =>
            {
                var builder = new GeocoderBuilder();
                builder.Add(new Town(1, "Bonn", 50.7, 7.1));
                Array.ForEach([.. names.Index()], name => builder.Add(new Street(name.Index, 1, name.Item, 50.7, 7.1)));
                var streets = builder.Build().Index.Streets;

                Assert.All(
                    Enumerable.Range(0, streets.Count), row => Assert.Equal(names[streets.IdOf(row)], streets.NameOf(row)));
            },
            iter: 5);
    }

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static ValueRange RangeOf(int[] values)
    {
        var range = new ValueRange();
        Array.ForEach(values, value => range.Include(value));
        return range;
    }
}
