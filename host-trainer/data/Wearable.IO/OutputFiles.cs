using System.Text;

namespace Wearable.IO;

/// <summary>
/// Writes files under temporary names and puts them in place together. After a failure, or <see cref="AbandonAll"/>, the
/// disk is as it was.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    // Held while any name on the disk changes, so that an interruption finds each group wholly before or after its commit.
    private static readonly Lock Gate = new();
    private static readonly HashSet<OutputFiles> Unfinished = [];

    private readonly List<PendingFile> _files = [];
    private readonly List<string> _newFolders = [];
    private readonly List<FileTurn> _turns = [];

    /// <summary>Fails now, rather than after minutes of work, if the path cannot become a file or is one of the inputs.</summary>
    public static void CheckWritable(string path, IEnumerable<string?> inputs)
    {
        RequireNotInput(path, inputs);
        using var probe = new OutputFiles();
        probe.Write(path, _ => { });
    }

    public static void RequireNotInput(string path, IEnumerable<string?> inputs)
    {
        if (inputs.Any(input => input is not null && Paths.AreSame(input, path)))
        {
            throw new InputException($"{path} is an input, and would be overwritten. Write somewhere else.");
        }
    }

    /// <summary>For a program that is about to end. Any thread that writes afterwards waits for good.</summary>
    public static void AbandonAll()
    {
        Gate.Enter();
        Unfinished.ToList().ForEach(files => files.Dispose());
    }

    /// <summary>Runs short work that cleans up after itself, and that <see cref="AbandonAll"/> must wait for.</summary>
    public static void Uninterrupted(Action work)
    {
        lock (Gate)
        {
            work();
        }
    }

    /// <summary>Call before reading a file that this group will replace. Others that do so wait until it is finished.</summary>
    public void Reserve(string path)
    {
        var turn = new FileTurn(path);
        try
        {
            Uninterrupted(() =>
            {
                _turns.Add(turn);
                MakeFolderFor(Paths.Resolve(path));
            });
            turn.Await(Uninterrupted);
        }
        catch (Exception failure) when (IsOfDisk(failure))
        {
            throw Unwritable(path, failure);
        }
    }

    /// <param name="write">Must leave the stream open.</param>
    public void Write(string path, Action<Stream> write)
    {
        if (Directory.Exists(path) || Path.GetFileName(path) == "")
        {
            throw new InputException($"\"{path}\" is a folder. Give the name of a file to write.");
        }

        try
        {
            using FileStream stream = Begin(path);
            write(stream);

            // A network's disk may say that it is full only now.
            stream.Flush(flushToDisk: true);
        }
        catch (Exception failure) when (IsOfDisk(failure))
        {
            throw Unwritable(path, failure);
        }
    }

    public void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    public void Commit() => Uninterrupted(() =>
    {
        foreach (PendingFile file in _files)
        {
            try
            {
                file.PutInPlace(canUndo: file != _files[^1]);
            }
            catch (Exception failure) when (IsOfDisk(failure))
            {
                string reason = Reason(failure);
                string kept = string.Concat(Enumerable.Reverse(_files).Select(each => each.Undo()));
                throw new InputException(
                    $"{file.Name} cannot be replaced ({reason}). Close any program that has it open, or choose another place."
                        + kept,
                    failure);
            }
        }

        _newFolders.Clear();
        Dispose();
    });

    public void Dispose() => Uninterrupted(() =>
    {
        _files.ForEach(file => file.Tidy());
        _turns.ForEach(turn => turn.Dispose());
        _newFolders.OrderByDescending(folder => folder.Length).ToList()
            .ForEach(folder => PendingFile.Try(() => Directory.Delete(folder)));
        _files.Clear();
        _turns.Clear();
        _newFolders.Clear();
        Unfinished.Remove(this);
    });

    // The last is how .NET reports a file over the file system's or the user's limit.
    private static bool IsOfDisk(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    private InputException Unwritable(string path, Exception failure)
    {
        string reason = failure is ArgumentOutOfRangeException ? "it is larger than a file may be there" : Reason(failure);
        return new InputException($"{path} cannot be written ({reason}). Make room, or choose another place.", failure);
    }

    // The temporary name would mean nothing to the user.
    private string Reason(Exception failure) => _files.Aggregate(
        failure.Message.TrimEnd('.'),
        (message, file) => message.Replace($" : '{file.Temporary}'", "").Replace(file.Temporary, file.Name));

    private FileStream Begin(string path)
    {
        lock (Gate)
        {
            var file = new PendingFile(path);
            _files.Add(file);
            MakeFolderFor(file.Temporary);
            return file.Create();
        }
    }

    // From here on, the group has something to undo.
    private void MakeFolderFor(string fullPath)
    {
        string folder = Path.GetDirectoryName(fullPath)!;
        for (string? absent = folder; absent is not null && !Path.Exists(absent); absent = Path.GetDirectoryName(absent))
        {
            _newFolders.Add(absent);
        }

        Unfinished.Add(this);
        Directory.CreateDirectory(folder);
    }
}
