using System.CommandLine;
using System.Text.RegularExpressions;
using Geocode.Worker.Reindexing.Caching;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary>Reads the settings: a JSON file, then the environment, then flags such as <c>--Geocode:Key=value</c>.</summary>
internal static partial class Settings
{
    private const string FileFlag = "--settings";
    private const string DefaultFile = "appsettings.json";

    /// <summary>Only for the help text: <see cref="Load"/> takes the flag out before the command is parsed.</summary>
    public static Option<string> FileOption() => new(FileFlag)
    {
        Description = $"A settings file in place of ./{DefaultFile}. Any setting is also a flag: --Section:Key=value.",
        HelpName = "FILE",
        Recursive = true,
    };

    /// <summary>Returns the settings, and the arguments that are not settings.</summary>
    public static (IConfiguration Settings, string[] CommandArgs) Load(string[] args)
    {
        string? file = null;
        var flags = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        var rest = new List<string>();
        for (var i = 0; i < args.Length; i++)
        {
            if (args[i] == "--")
            {
                rest.AddRange(args[i..]);
                break;
            }

            var parts = args[i].Split('=', 2);
            if (parts[0] != FileFlag && !SettingFlag().IsMatch(parts[0]))
            {
                rest.Add(args[i]);
                continue;
            }

            var value = parts.Length == 2 ? parts[1]
                : ++i < args.Length ? args[i]
                : throw new UserErrorException($"{parts[0]} needs a value. Write {parts[0]}=VALUE.");
            if (parts[0] == FileFlag)
            {
                file = value;
            }
            else
            {
                flags[parts[0][2..]] = value;
            }
        }

        return (Build(file, flags), [.. rest]);
    }

    /// <summary>Unless they say otherwise, commands keep built indexes in the user's cache folder, if the user has one.</summary>
    public static IConfiguration WithUserCache(IConfiguration settings) =>
        settings[IndexCache.SettingKey] is not null || UserCache() is not { } folder ? settings : new ConfigurationBuilder()
            .AddConfiguration(settings)
            .AddInMemoryCollection([new(IndexCache.SettingKey, Path.Combine(folder, "geocode"))])
            .Build();

    private static string? UserCache() =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } folder && Path.IsPathFullyQualified(folder) ? folder
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is not [_, ..] home ? null
        : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");

    private static IConfigurationRoot Build(string? file, Dictionary<string, string?> flags)
    {
        var path = Path.GetFullPath(file ?? DefaultFile);
        if (file is not null && !File.Exists(path))
        {
            throw new UserErrorException($"The settings file {file} does not exist. Check the path after {FileFlag}.");
        }

        try
        {
            // In "geocode init > appsettings.json" the shell has just made the file, empty.
            var isBeingWritten = file is null && new FileInfo(path) is { Exists: true, Length: 0 };
            var builder = new ConfigurationBuilder();
            return (isBeingWritten ? builder : builder.AddJsonFile(path, optional: true))
                .AddEnvironmentVariables().AddInMemoryCollection(flags).Build();
        }
        catch (InvalidDataException error)
        {
            throw new UserErrorException($"{path} is not valid JSON: {error.GetBaseException().Message}", error);
        }
    }

    [GeneratedRegex(@"^--\w+:\S+$")]
    private static partial Regex SettingFlag();
}
