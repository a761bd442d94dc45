using System.Runtime.CompilerServices;

namespace Wearable.Training.Runtime;

/// <summary>
/// Holds back finalizers while any thread uses libtorch. TorchSharp 0.107 does not keep its Scalar objects alive across
/// native calls, and makes one inside even <c>a + b</c>. A collection on another thread can then free it in mid-call,
/// which crashes or, worse, changes a number.
/// </summary>
internal static class FinalizerPause
{
    // TorchSharp waits for finalizers when it runs out of memory, so a pause must not last for ever.
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(60);
    private static readonly object Gate = new();

    private static int Holders;
    private static bool IsPaused;
    private static long BreathedMs;

    public static void Begin()
    {
        lock (Gate)
        {
            Holders++;
            while (!IsPaused)
            {
                AbandonBlocker();
                GC.Collect(0);
                Monitor.Wait(Gate, 100);
            }
        }
    }

    public static void End()
    {
        lock (Gate)
        {
            Holders--;
            Monitor.PulseAll(Gate);
        }
    }

    /// <summary>For long work to call between native calls: renews the pause, and lets finalizers catch up if it can.</summary>
    public static void Breathe()
    {
        const int IntervalMs = 5000;
        lock (Gate)
        {
            if (Environment.TickCount64 - BreathedMs > IntervalMs)
            {
                End();
                while (Holders == 0 && IsPaused)
                {
                    Monitor.Wait(Gate, 100);
                }

                Begin();
                BreathedMs = Environment.TickCount64;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AbandonBlocker() => GC.KeepAlive(new Blocker());

    // There is one finalizer thread: while it waits here, it frees nothing.
    private sealed class Blocker
    {
        ~Blocker()
        {
            lock (Gate)
            {
                IsPaused = true;
                Monitor.PulseAll(Gate);
                while (Holders > 0 && Monitor.Wait(Gate, Longest))
                {
                }

                IsPaused = false;
                Monitor.PulseAll(Gate);
            }
        }
    }
}
