namespace Wearable.SelfTest.Fakes;

/// <summary>
/// Just enough of the chip to feed the driver, with one failed transfer. The strict simulation is on the desktop.
/// </summary>
internal sealed class FakeMpu9250(Bench bench) : FakeChip
{
    private const int FailingBurst = 170;

    private readonly byte[] _registers = new byte[128];
    private int _sample, _bursts;

    public override bool Read(int address, int register, byte[] buffer, int offset, int count)
    {
        int waitingBytes = 12 * (bench.Samples - _sample);
        _registers[0x72] = (byte)(waitingBytes >> 8);
        _registers[0x73] = (byte)waitingBytes;
        _registers[0x75] = 0x71;
        if (register != 0x74)
        {
            System.Array.Copy(_registers, register, buffer, offset, count);
            return address == 0x68;
        }

        for (int at = offset; at < offset + count;)
        {
            Run.Fill(_sample++, Frame);
            foreach (short value in Frame)
            {
                buffer[at++] = (byte)(value >> 8);
                buffer[at++] = (byte)value;
            }
        }

        return ++_bursts != FailingBurst;
    }

    public override bool Write(int address, int register, byte[] buffer, int offset, int count)
    {
        _registers[register] = buffer[offset];
        _sample = bench.Samples;
        return true;
    }
}
