using Wearable.Recordings;

namespace Wearable.Tests.Support;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("wearable-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Write(string name, Recording recording)
    {
        using var text = new StringWriter();
        RecordingFile.Write(text, recording);
        return Write(name, text.ToString());
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
