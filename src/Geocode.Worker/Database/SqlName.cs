using System.Collections.Frozen;
using System.Text.Json;

namespace Geocode.Worker.Database;

/// <summary>The text that stands for a member of an enum in SQL: <c>WriteAgain</c> is <c>write_again</c>.</summary>
internal static class SqlName
{
    public static string ToSql<T>(this T value)
        where T : struct, Enum => Table<T>.Names[value];

    public static T Parse<T>(string name)
        where T : struct, Enum => Table<T>.Values[name];

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> Names =
            Enum.GetValues<T>().ToFrozenDictionary(
                value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));

        public static readonly FrozenDictionary<string, T> Values = Names.ToFrozenDictionary(
            pair => pair.Value, pair => pair.Key);
    }
}
