namespace Wearable.Pod.Ports;

/// <summary>
/// Files in flash. Nothing is assumed to be atomic: power may fail after any byte. Failures return false and never throw.
/// </summary>
internal interface IStorage
{
    /// <summary><see cref="FileLength"/> has the values for a file that is not there, or cannot be opened.</summary>
    int Length(string name);

    bool Read(string name, int position, byte[] buffer, int offset, int count);

    /// <summary>Creates the file if need be. The bytes are in flash when this returns true.</summary>
    bool Append(string name, byte[] buffer, int offset, int count);

    /// <summary>True also if there was no such file.</summary>
    bool Delete(string name);
}
