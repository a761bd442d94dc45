using Wearable.Pod.Ports;

namespace Wearable.Pod.Power;

/// <summary>
/// The firmware starts Wi-Fi unless a file of its own says otherwise. System.Net would change that file for us, but it starts
/// only on a firmware of the same few weeks, and would take the whole image with it on any other.
/// </summary>
internal static class WifiSwitch
{
    public const string FileName = "con_WN1_0.sys";

    // The 1 in the name is the layout's version: a marker, an identity, three modes, the network's name, its password, options.
    private const int Length = 4 + 4 + 3 + 32 + 64 + 1, OptionsAt = Length - 1, Disabled = 1;

    /// <summary>Takes effect at the next start. False if Wi-Fi is off already, or the file is not the one we know.</summary>
    public static bool TurnOff(IStorage storage)
    {
        byte[] file = new byte[Length];
        if (storage.Length(FileName) != Length || !storage.Read(FileName, 0, file, 0, Length) || file[OptionsAt] == Disabled)
        {
            return false;
        }

        file[OptionsAt] = Disabled;
        if (storage.Delete(FileName) && storage.Append(FileName, file, 0, Length))
        {
            return true;
        }

        // The firmware makes a missing file anew, but not one that is cut short.
        storage.Delete(FileName);
        return false;
    }
}
