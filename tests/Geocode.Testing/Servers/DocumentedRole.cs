namespace Geocode.Testing.Servers;

/// <summary>Makes a role by the SQL in <c>docs/database.md</c>.</summary>
public static class DocumentedRole
{
    /// <summary>Returns the URL that signs in as the new role.</summary>
    /// <param name="database">Where the grants apply.</param>
    /// <param name="role">Its name in the manual. Roles belong to the whole server, so the real one is made unique.</param>
    public static async Task<Uri> CreateRoleAsync(this TestDatabase database, string role)
    {
        var sql = Manual.Sql("database.md", $"CREATE ROLE {role} ");
        var (name, password) = ($"{role}_{database.Name}", Guid.NewGuid().ToString("N"));
        await database.ExecuteAsync(
            sql.Replace(role, name, StringComparison.Ordinal).Replace("change me", password, StringComparison.Ordinal));
        return new UriBuilder(database.Url) { UserName = name, Password = password }.Uri;
    }
}
