namespace Wearable.IO;

/// <summary>One of <see cref="OutputFiles"/>: written beside its place, and moved there in a way that can be undone.</summary>
internal sealed class PendingFile
{
    private readonly string _final;
    private string? _backup;
    private bool _isInPlace;

    public PendingFile(string name)
    {
        // A link stays a link, and its target gets the new contents.
        (Name, _final) = (name, Paths.Resolve(name));
        Temporary = Beside("partial");
        if (Paths.IsDevice(Path.GetFullPath(name)) || Paths.IsDevice(_final))
        {
            throw new InputException($"{name} is a device or a pipe. Give the name of a file to write.");
        }

        if (new FileInfo(_final) is { Exists: true, IsReadOnly: true })
        {
            throw new InputException($"{name} is read-only. Allow writing to it, or choose another place.");
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    public string Temporary { get; }

    /// <summary>For tidying up, whose own failure must not hide the one that called for it.</summary>
    public static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public FileStream Create()
    {
        // Windows deletes an open file only if it is shared so.
        var stream = new FileStream(Temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        Try(() =>
        {
            if (!OperatingSystem.IsWindows() && File.Exists(_final))
            {
                File.SetUnixFileMode(Temporary, File.GetUnixFileMode(_final));
            }
        });
        return stream;
    }

    public void PutInPlace(bool canUndo)
    {
        if (canUndo && File.Exists(_final))
        {
            File.Replace(Temporary, _final, _backup = Beside("old"));
        }
        else
        {
            File.Move(Temporary, _final, overwrite: true);
        }

        _isInPlace = true;
    }

    /// <summary>Empty, or a sentence for the user if the earlier file could not be put back.</summary>
    public string Undo()
    {
        // Windows can fail between moving the old file away and the new one in.
        if (_backup is { } backup && (_isInPlace || !File.Exists(_final)))
        {
            _backup = null;
            return Try(() => File.Move(backup, _final, overwrite: true)) ? "" : $" The earlier {Name} is now {backup}.";
        }

        return !_isInPlace || Try(() => File.Delete(_final)) ? "" : $" {Name} was written.";
    }

    public void Tidy()
    {
        Try(() => File.Delete(Temporary));
        if (_backup is { } backup)
        {
            Try(() => File.Delete(backup));
        }
    }

    private string Beside(string kind) => Path.Combine(Path.GetDirectoryName(_final)!, $".{Path.GetRandomFileName()}.{kind}");
}
