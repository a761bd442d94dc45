namespace Wearable.Core.Signals;

/// <summary>
/// Finds the steps in a stream, and tells a listener of each once its window is in the history. Results do not depend on
/// the size of the batches.
/// </summary>
internal abstract class StepDetector
{
    /// <summary>A longer gap ends the step under way.</summary>
    public const int LongestBridgedSamples = 5;

    public readonly SignalHistory History = new();

    /// <summary>For a desktop that has detectors of its own.</summary>
    public delegate StepDetector Maker(Site site, Channels channels, Orientation mounted, IWindowListener listener);

    public abstract void Push(short[] frames, int firstFrame, int count);

    /// <summary>Accounts for lost samples.</summary>
    public void Skip(int count)
    {
        if (count <= LongestBridgedSamples)
        {
            History.Bridge(count);
            Scan();
            return;
        }

        History.Jump(count);
        Restart();
    }

    /// <summary>Looks at the samples that the history has gained.</summary>
    protected abstract void Scan();

    /// <summary>Forgets the step under way, after a gap too long to bridge.</summary>
    protected abstract void Restart();
}
