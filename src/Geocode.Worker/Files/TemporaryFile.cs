namespace Geocode.Worker.Files;

/// <summary>Scratch space on disk that only its owner can read, and that is gone once closed.</summary>
internal static class TemporaryFile
{
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var windows = OperatingSystem.IsWindows();
        var closing = windows ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16, closing);
        if (!windows)
        {
            // Without a name, the file does not outlive even a killed process.
            File.Delete(path);
        }

        return file;
    }
}
