using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Tests.Database;

public class PostgresTests
{
    [Theory]
    [InlineData("postgres://ann:secret@db:6432/shop", "db", 6432, "ann", "secret", "shop")]
    [InlineData("postgresql://ann:p%40ss%3B%2F+@db/my%20shop", "db", 5432, "ann", "p@ss;/+", "my shop")]
    [InlineData("postgres://ann:p@ss#1@db/shop", "db", 5432, "ann", "p@ss#1", "shop")]
    [InlineData("postgres://[::1]:5433", "::1", 5433, null, null, null)]
    [InlineData("postgres:///shop?host=/var/run/postgresql&user=ann", "/var/run/postgresql", 5432, "ann", null, "shop")]
    [InlineData("postgres://one:5432,two:5433/shop", "one:5432,two:5433", 5432, null, null, "shop")]
    [InlineData("Host=db;Port=6432;Username=ann;Password=secret;Database=shop", "db", 6432, "ann", "secret", "shop")]
    public void Both_forms_are_read(string text, string host, int port, string? user, string? password, string? database)
    {
        var parsed = Postgres.Parse(text);

        Assert.Equal(
            (host, port, user, password, database),
            (parsed.Host, parsed.Port, parsed.Username, parsed.Password, parsed.Database));
    }

    [Fact]
    public void The_parameters_of_a_URL_keep_their_libpq_names()
    {
        var parsed = Postgres.Parse(
            "postgres://db/shop?sslmode=verify-full&sslrootcert=/etc/ca.pem"
            + "&connect_timeout=3&application_name=mine&gssencmode=require");

        Assert.Equal(
            (SslMode.VerifyFull, "/etc/ca.pem", 3, "mine", GssEncryptionMode.Require),
            (parsed.SslMode, parsed.RootCertificate, parsed.Timeout, parsed.ApplicationName, parsed.GssEncryptionMode));
    }

    [Fact]
    public void Among_several_hosts_the_primary_is_chosen() =>
        Assert.Equal("primary", Postgres.Parse("Host=one,two").TargetSessionAttributes);

    [Theory]
    [InlineData("")]
    [InlineData("Username=ann;Password=hunter2")]
    [InlineData("Host=db;Password=x;hunter2=y")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("mysql://ann:hunter2@db/shop")]
    [InlineData("postgres://ann:hunter2/x@db/shop")]
    [InlineData("postgres://ann:hunter2@db:99999/shop")]
    [InlineData("postgres://ann:hunter2@db/shop?sslmode=perhaps")]
    public void A_broken_setting_is_named_but_never_quoted(string text)
    {
        var error = Assert.Throws<UserErrorException>(() => Postgres.Parse(text));

        Assert.Contains("ConnectionStrings:Postgres", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.ToString(), StringComparison.Ordinal);
    }
}
