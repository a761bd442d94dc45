using Wearable.Core.Signals;

namespace Wearable.Pod.Settings;

/// <summary>How a pod is worn, and by whom. The same bytes go over the radio and into flash.</summary>
internal sealed class PodSettings
{
    public const int Length = 8;

    /// <summary>Where the four bytes of mass and height begin.</summary>
    public const int PersonalAt = 4;

    public Site Site = Site.Sacrum;
    public Orientation Mounting = new();

    /// <summary>0 if unknown. Height scales a sacrum's speed; mass is only kept, for the client.</summary>
    public int MassGrams, HeightMillimetres;

    /// <summary>Whether a watch is told strides a minute rather than steps; watches disagree on which is meant.</summary>
    public bool WatchCountsStrides;

    private const int MassUnitGrams = 100;

    /// <summary>Null if any value is out of range.</summary>
    public static PodSettings? Decode(byte[] bytes, int at)
    {
        int massGrams = Bytes.UInt16(bytes, at + PersonalAt) * MassUnitGrams;
        int heightMillimetres = Bytes.UInt16(bytes, at + PersonalAt + 2);
        if (bytes[at] > (int)Site.RightFoot || !Orientation.IsValid(bytes[at + 1], bytes[at + 2]) || bytes[at + 3] > 1
            || massGrams is not (0 or (>= 10_000 and <= 300_000)) || heightMillimetres is not (0 or (>= 500 and <= 2600)))
        {
            return null;
        }

        return new PodSettings
        {
            Site = (Site)bytes[at],
            Mounting = new Orientation((Axis)bytes[at + 1], (Axis)bytes[at + 2]),
            WatchCountsStrides = bytes[at + 3] == 1,
            MassGrams = massGrams,
            HeightMillimetres = heightMillimetres,
        };
    }

    public void Encode(byte[] bytes, int at)
    {
        bytes[at] = (byte)Site;
        bytes[at + 1] = (byte)Mounting.Forward;
        bytes[at + 2] = (byte)Mounting.Up;
        bytes[at + 3] = (byte)(WatchCountsStrides ? 1 : 0);
        Bytes.Put16(bytes, at + PersonalAt, (MassGrams + MassUnitGrams / 2) / MassUnitGrams);
        Bytes.Put16(bytes, at + PersonalAt + 2, HeightMillimetres);
    }
}
