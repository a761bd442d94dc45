namespace Wearable.IO;

/// <summary>
/// Lets programs that read, change and replace one file take turns. The turn is the system's lock on an empty file beside
/// it, so it ends with its program. If a crash leaves that file, the next turn takes it over and removes it.
/// </summary>
internal sealed class FileTurn(string path) : IDisposable
{
    private const int PauseMs = 20, LongestWaitMs = 120_000, MostOtherFailures = 50;

    private FileStream? _lock;

    /// <param name="uninterrupted">Runs each attempt, so that an interruption can fall only between two.</param>
    public void Await(Action<Action> uninterrupted)
    {
        string target = Paths.Resolve(path);
        string name = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}.lock");
        for (int waitedMs = 0, otherFailures = 0; ; waitedMs += PauseMs)
        {
            try
            {
                // With just this mode, sharing and option, .NET notices on Unix that the last holder deleted the file meanwhile.
                uninterrupted(() => _lock = new FileStream(
                    name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose));
                return;
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // Each system words a held lock in its own way. One that is gone by now may have been held a moment ago.
                otherFailures = File.Exists(name) ? 0 : otherFailures + 1;
                if (otherFailures > MostOtherFailures)
                {
                    throw;
                }

                if (waitedMs > LongestWaitMs)
                {
                    throw new InputException(
                        $"{path} is being changed by another command. Let that finish or, if there is none, delete {name}.",
                        failure);
                }
            }

            Thread.Sleep(PauseMs);
        }
    }

    public void Dispose() => _lock?.Dispose();
}
