using Wearable.Pod.Ports;

namespace Wearable.Pod.Power;

/// <summary>What differs between boards: how the cell is read, the LED lit, and the sensor's interrupt passed on.</summary>
internal abstract class Supply
{
    /// <summary>How much too high a reading of the cell may be.</summary>
    public int ErrorPercent;

    public static Supply For(PodPorts ports) =>
        ports.Wiring.HasPowerChip ? new M5Pm1(ports.Bus, ports.Clock) : new PinSupply(ports.Board, ports.Wiring);

    /// <summary>-1 for no reading.</summary>
    public abstract int CellMillivolts();

    public abstract void SetLed(bool isLit);

    /// <summary>Call once the sensor watches for motion. Returns whether its interrupt will reach the wake pin.</summary>
    public abstract bool ArmWaking();
}
