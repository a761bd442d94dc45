using System.Runtime.InteropServices;
using Wearable.Cli.Printing;
using Wearable.IO;

namespace Wearable.Cli;

/// <summary>
/// Removes unfinished files when the program is told to stop. The signal then ends it as usual, so that a shell's loop
/// stops too.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // SIGXFSZ, on Linux and macOS. Passed over, it leaves a write that fails as on a full disk.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // On Windows: Ctrl-C, shutting down, closing the console, and Ctrl-Break.
    private static readonly PosixSignal[] Stops =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    // Never disposed: the signal is handled on another thread, perhaps after the command has failed and returned.
    private static readonly PosixSignalRegistration? SizeLimit =
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

    private readonly PosixSignalRegistration[] _stops =
        Array.ConvertAll(Stops, stop => PosixSignalRegistration.Create(stop, Stop));

    public Interruption() => GC.KeepAlive(SizeLimit);

    public void Dispose() => Array.ForEach(_stops, stop => stop.Dispose());

    private static void Stop(PosixSignalContext signal)
    {
        OutputFiles.AbandonAll();
        PendingFile.Try(() =>
        {
            ProgressBar.Abandon();
            Console.Error.WriteLine("wearable: Stopped. No file is left half-written.");
        });
    }
}
