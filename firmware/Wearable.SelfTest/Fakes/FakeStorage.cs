using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;

namespace Wearable.SelfTest.Fakes;

/// <summary>Holds only the sensors' files, made up. What is written goes into the digest.</summary>
internal sealed class FakeStorage(Digest digest) : IStorage
{
    // A header for a BHI160 with a checksum of zero, and two words.
    private readonly byte[] _patch = [0x2A, 0x65, 0, 0x08, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8];

    public int Length(string name) =>
        name == Bhi160Patch.FileName ? _patch.Length
        : name == Bmi270Configuration.FileName ? Bmi270Configuration.Length
        : FileLength.Absent;

    public bool Read(string name, int position, byte[] buffer, int offset, int count)
    {
        if (name == Bhi160Patch.FileName)
        {
            System.Array.Copy(_patch, position, buffer, offset, count);
        }

        return true;
    }

    public bool Append(string name, byte[] buffer, int offset, int count)
    {
        digest.Add(buffer, offset, count);
        return true;
    }

    public bool Delete(string name) => true;
}
