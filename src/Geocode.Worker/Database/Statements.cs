using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Runs one statement with the arguments <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class Statements
{
    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection, string sql, object?[] arguments, CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>The first value of the first row; the default if there is no row, or the value is null.</summary>
    public static async Task<T?> ScalarAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] arguments, CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        var value = await command.ExecuteScalarAsync(cancellation);
        return value is null or DBNull ? default : (T)value;
    }

    /// <summary>The one value of a query that reads a whole table, and so may take far longer than the command timeout.</summary>
    public static async Task<T> ScanAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] arguments, CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        command.CommandTimeout *= 20;
        return (T)(await command.ExecuteScalarAsync(cancellation))!;
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] arguments,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static T? GetOrDefault<T>(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? default : row.GetFieldValue<T>(column);

    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, object?[] arguments)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var argument in arguments)
        {
            command.Parameters.Add(new() { Value = argument ?? DBNull.Value });
        }

        return command;
    }
}
