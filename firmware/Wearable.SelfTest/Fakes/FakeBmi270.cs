using Wearable.Pod;

namespace Wearable.SelfTest.Fakes;

/// <summary>Just enough of the chip to feed the driver: it takes any file. The strict simulation is on the desktop.</summary>
internal sealed class FakeBmi270(Bench bench) : FakeChip
{
    private readonly byte[] _registers = new byte[128];
    private int _sample;

    public override bool Read(int address, int register, byte[] buffer, int offset, int count)
    {
        // Its identity, that it has started, and a cross-axis factor of -9.
        _registers[0x00] = 0x24;
        _registers[0x21] = 1;
        _registers[0x3C] = 128 - 9;
        Bytes.Put16(_registers, 0x24, 12 * (bench.Samples - _sample));
        if (register != 0x26)
        {
            System.Array.Copy(_registers, register, buffer, offset, count);
            return address == 0x68;
        }

        for (int at = offset; at < offset + count; at += 12)
        {
            Run.Fill(_sample++, Frame);
            for (int channel = 0; channel < 6; channel++)
            {
                Bytes.Put16(buffer, at + 2 * ((channel + 3) % 6), Frame[channel]);
            }
        }

        return true;
    }

    public override bool Write(int address, int register, byte[] buffer, int offset, int count)
    {
        _registers[register] = buffer[offset];
        _sample = bench.Samples;
        return true;
    }
}
