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
    [InlineData("postgres://?host=one,::1&port=6432", "one:6432,[::1]:6432", 5432, null, null, null)]
    [InlineData("postgres://one,two:5433", "one,two:5433", 5432, null, null, null)]
    [InlineData("postgres://db:5433?hostaddr=192.0.2.1", "192.0.2.1", 5433, null, null, null)]
    [InlineData("postgres://%2Frun%2Fpostgresql/shop?", "/run/postgresql", 5432, null, null, "shop")]
    [InlineData("postgres://db?user=ann@other", "db", 5432, "ann@other", null, null)]
    [InlineData("postgres://db:6432?password=a@other", "db", 6432, null, "a@other", null)]
    [InlineData("postgres://ann:secret@db?application_name=a@other", "db", 5432, "ann", "secret", null)]
    [InlineData("postgres://ann:who?me@db/shop", "db", 5432, "ann", "who?me", "shop")]
    [InlineData("Host=db;Port=6432;Username=ann;Password=secret;Database=shop", "db", 6432, "ann", "secret", "shop")]
    public void Both_forms_are_read(string text, string host, int port, string? user, string? password, string? database)
    {
        var parsed = Parse(text);

        Assert.Equal(
            (host, port, user, password, database),
            (parsed.Host, parsed.Port, parsed.Username, parsed.Password, parsed.Database));
    }

    [Fact]
    public void The_parameters_of_a_URL_keep_their_libpq_names()
    {
        var parsed = Parse(
            "postgres://db/shop?sslmode=verify-full&sslrootcert=/etc/ca.pem"
            + "&connect_timeout=3&application_name=mine&gssencmode=require");

        Assert.Equal(
            (SslMode.VerifyFull, "/etc/ca.pem", 3, "mine", GssEncryptionMode.Require),
            (parsed.SslMode, parsed.RootCertificate, parsed.Timeout, parsed.ApplicationName, parsed.GssEncryptionMode));
    }

    [Fact]
    public void Among_several_hosts_the_primary_is_chosen() =>
        Assert.Equal("primary", Parse("Host=one,two").TargetSessionAttributes);

    [Theory]
    [InlineData("keepalives=0&keepalives_idle=30", "TCP Keepalive=False")]
    [InlineData("keepalives=0&keepalives_idle=30", "TCP Keepalive Time=0")]
    [InlineData("keepalives=1&keepalives_interval=5", "TCP Keepalive Time=10")]
    [InlineData("load_balance_hosts=random", "Load Balance Hosts=True")]
    [InlineData("require_auth=scram-sha-256,md5", "Require Auth=ScramSHA256,MD5")]
    [InlineData("require_auth=!password,!none", "Require Auth=!Password,!None")]
    [InlineData("channel_binding=require", "Channel Binding=Require")]
    [InlineData("application_name=mine&fallback_application_name=other", "Application Name=mine")]
    [InlineData("sslmode=verify-full&ssl=true&tcp_user_timeout=0", "SSL Mode=VerifyFull")]
    [InlineData("target_session_attrs=read-write", "Target Session Attributes=read-write")]
    [InlineData("command_timeout=7", "Command Timeout=7")]
    public void What_Npgsql_can_do_is_honoured(string query, string setting)
    {
        var address = Postgres.Parse($"postgres://db/shop?{query}", _ => null);
        using var unopened = address.CreateDataSource();

        Assert.Contains(setting, address.Settings.ConnectionString.Split(';'), StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("tcp_user_timeout=5000")]
    [InlineData("keepalives_count=3")]
    [InlineData("sslcrl=/etc/revoked.pem")]
    [InlineData("ssl_min_protocol_version=TLSv1.3")]
    [InlineData("sslcertmode=require")]
    [InlineData("requirepeer=postgres")]
    [InlineData("require_auth=oauth")]
    [InlineData("sslmod=require")]
    [InlineData("sslmode=0")]
    [InlineData("sslrootcert=system&sslmode=require")]
    [InlineData("hostaddr=192.0.2.1,192.0.2.2")]
    [InlineData("port=1,2")]
    public void Anything_else_is_refused_by_name(string query) => Assert.Contains(
        $" {query.Split('=')[0]}", Assert.Throws<UserErrorException>(() => Parse($"postgres://db/shop?{query}")).Message);

    [Theory]
    [InlineData("sslmode=require", "", SslMode.Require)]
    [InlineData("sslmode=require&sslrootcert=ca.pem", "", SslMode.VerifyCA)]
    [InlineData("sslrootcert=ca.pem", "", SslMode.VerifyCA)]
    [InlineData("sslmode=disable&sslrootcert=ca.pem", "", SslMode.Disable)]
    [InlineData("sslrootcert=system", "", SslMode.VerifyFull)]
    [InlineData("sslmode=require", "PGSSLROOTCERT=ca.pem", SslMode.VerifyCA)]
    [InlineData("", "PGSSLROOTCERT=system", SslMode.VerifyFull)]
    [InlineData("", "PGSSLMODE=verify-full", SslMode.VerifyFull)]
    [InlineData("sslmode=prefer", "PGSSLMODE=verify-full", SslMode.Prefer)]
    public void The_server_is_verified_wherever_psql_verifies_it(string query, string variable, SslMode expected)
    {
        var address = Postgres.Parse(
            $"postgres://db/shop?{query}", name => variable.Split('=') is [var set, var value] && set == name ? value : null);

        Assert.Equal(expected, address.Settings.SslMode);
        Assert.NotEqual("system", address.Settings.RootCertificate);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Username=ann;Password=hunter2")]
    [InlineData("Host=db;Password=x;hunter2=y")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("mysql://ann:hunter2@db/shop")]
    [InlineData("postgres://ann:hunter2/x@db/shop")]
    [InlineData("postgres://ann:12?hunter2=x@db/shop")]
    [InlineData("postgres://db/shop?password=x&hunter2")]
    [InlineData("postgres://db/shop?connect_timeout=hunter2")]
    [InlineData("postgres://ann:hunter2@db:99999/shop")]
    [InlineData("postgres://ann:hunter2@db/shop?sslmode=perhaps")]
    public void A_broken_setting_is_named_but_never_quoted(string text)
    {
        var error = Assert.Throws<UserErrorException>(() => Parse(text));

        Assert.Contains("ConnectionStrings:Postgres", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.ToString(), StringComparison.Ordinal);
    }

    private static NpgsqlConnectionStringBuilder Parse(string text) => Postgres.Parse(text, _ => null).Settings;
}
