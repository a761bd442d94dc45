using System;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Diagnostics;

/// <summary>Tells an engineer of an error and where it arose.</summary>
internal sealed class ErrorReport(IConsole console)
{
    public const string FileName = "error.txt";

    private const int MostStoredBytes = 1024;

    private string _lastPlace = "";

    /// <param name="place">What the pod was doing. The stack trace adds the methods, where the firmware keeps them.</param>
    public static string Describe(string place, Exception error) =>
        "Error " + place + ": " + error.GetType().FullName + ": " + error.Message + "\n" + error.StackTrace;

    /// <summary>Most errors happen far from a cable, so the last one is kept, in ASCII.</summary>
    public static void Store(IStorage storage, string text)
    {
        byte[] bytes = new byte[text.Length < MostStoredBytes ? text.Length : MostStoredBytes];
        for (int at = 0; at < bytes.Length; at++)
        {
            char character = text[at];
            bytes[at] = (byte)(character < 128 ? character : '?');
        }

        storage.Delete(FileName);
        storage.Append(FileName, bytes, 0, bytes.Length);
    }

    /// <summary>Null if none is stored.</summary>
    public static string? Load(IStorage storage)
    {
        int length = storage.Length(FileName);
        byte[] bytes = new byte[MostStoredBytes];
        if (length <= 0 || length > MostStoredBytes || !storage.Read(FileName, 0, bytes, 0, length))
        {
            return null;
        }

        char[] text = new char[length];
        for (int at = 0; at < length; at++)
        {
            text[at] = bytes[at] is 10 or (>= 32 and < 127) ? (char)bytes[at] : ' ';
        }

        return new string(text);
    }

    /// <summary>For an error that is survived. One that recurs is printed once, or printing would swamp the pod.</summary>
    public void Print(string place, Exception error)
    {
        try
        {
            if (place != _lastPlace)
            {
                _lastPlace = place;
                console.WriteLine(Describe(place, error));
            }
        }
        catch (Exception)
        {
            // Memory may be what ran out, and the caller is one that must not fail.
        }
    }
}
