namespace Wearable.Networks.Running;

/// <summary>A folder with a checkpoint for each stage of training, named by all that the stage depends on.</summary>
/// <param name="tell">Told when a stage resumes.</param>
internal sealed class Checkpoints(string folder, Action<string> tell)
{
    private readonly HashSet<string> _used = [];

    /// <summary>How much work an interruption may cost.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(30);

    /// <param name="fits">Whether a checkpoint's tensors are those of this stage.</param>
    public Checkpoint? Find(string stage, string fingerprint, int iterations, Func<Checkpoint, bool> fits)
    {
        string path = PathOf(stage, fingerprint);
        if (!File.Exists(path))
        {
            return null;
        }

        var found = Checkpoint.Read(path);
        if (found.Losses.Length == 0 || found.Losses.Length > iterations || !fits(found))
        {
            throw Checkpoint.Refusal(path, "it does not fit this stage");
        }

        tell($"Resuming {stage} after {found.Losses.Length} of {iterations} iterations, from {path}.");
        return found;
    }

    public void Save(string stage, string fingerprint, Checkpoint checkpoint) => checkpoint.Write(PathOf(stage, fingerprint));

    /// <summary>Deletes those that were read or written through this, and the folder if that empties it.</summary>
    public void Clear()
    {
        if (Directory.Exists(folder))
        {
            _used.ToList().ForEach(File.Delete);
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
    }

    private string PathOf(string stage, string fingerprint)
    {
        string path = Path.Combine(folder, $"{stage}-{fingerprint}{Checkpoint.Extension}");
        _used.Add(path);
        return path;
    }
}
