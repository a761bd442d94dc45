using Wearable.Core;
using Wearable.Pod.Log;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

/// <summary>Random lives of a log alone: runs, fetches, saving ahead, sleeps, small memories and flash, and faults.</summary>
public class StepLogModelTests
{
    [Theory]
    [InlineData("none")]
    [InlineData("power cuts")]
    [InlineData("failing writes")]
    [InlineData("failing reads")]
    [InlineData("failing opens")]
    public void EveryStepIsFetchedOrCountedAndNoNumberIsUsedTwice(string fault) =>
        Assert.All(Enumerable.Range(0, 500), seed => new Life(fault, new Random(seed)).Check());

    private sealed class Life(string fault, Random random) : IStorage
    {
        private readonly SimulatedStorage _flash = new() { CapacityBytes = random.GetItems([20_000, 90_000, 2 << 20], 1)[0] };
        private readonly int _memorySteps = random.GetItems([16, 60, 200, 4096], 1)[0];
        private readonly HashSet<long> _missing = [];
        private readonly HashSet<(int Identity, int Sequence)> _used = [];
        private readonly Step _step = new();
        private StepLog _log;
        private int _changesUntilCut = -1, _made, _oldest;

        public void Check()
        {
            _flash.FailsToWrite = name => fault == "failing writes" && name[0] != 'j' && random.Next(15) == 0;
            for (int turn = 0; turn < 25; turn++)
            {
                _changesUntilCut = fault == "power cuts" && random.Next(4) == 0 ? random.Next(25) : _changesUntilCut;
                try
                {
                    _log ??= Start();
                    random.GetItems<Action>([Run, Run, FetchSome, FetchSome, Sleep], 1)[0]();
                }
                catch (PowerCut)
                {
                    _log = null;
                }
            }

            _changesUntilCut = -1;
            _log ??= Start();
            Sleep();
            _log = new StepLog(this, 0, true, 0);
            Fetch(int.MaxValue, isUnlocked: true);
            Assert.InRange(_missing.Count, 0, _log.Journal.OverflowedSteps + _log.Journal.CrashedSteps);
        }

        public int Length(string name) => _flash.Length(name);

        public bool Read(string name, int position, byte[] buffer, int offset, int count) =>
            _flash.Read(name, position, buffer, offset, count);

        public bool Append(string name, byte[] buffer, int offset, int count)
        {
            bool isCut = _changesUntilCut-- == 0;
            bool isWritten = _flash.Append(name, buffer, offset, isCut ? random.Next(count) : count);
            return isCut ? throw new PowerCut() : isWritten;
        }

        public bool Delete(string name) => _changesUntilCut-- == 0 ? throw new PowerCut() : _flash.Delete(name);

        private StepLog Start()
        {
            string index = $"archive-{"ab"[random.Next(2)]}";
            Predicate<string> fails = name =>
                name.StartsWith(index, StringComparison.Ordinal) || (name[0] == 's' && random.Next(2) == 0);
            _flash.FailsToRead = fault == "failing reads" ? fails : _ => false;
            _flash.FailsToOpen = fault == "failing opens" ? fails : _ => false;
            var log = new StepLog(this, _memorySteps * StepCoding.LoggedLength, true, random.Next());
            _flash.FailsToRead = _flash.FailsToOpen = _ => false;
            return log;
        }

        // Each step carries a serial number of ours in place of its time.
        private void Run()
        {
            bool savesAhead = random.Next(3) > 0;
            for (int left = random.Next(400); left > 0; left--)
            {
                _log.Append(_step, ++_made * StepCoding.TickMicroseconds);
                _missing.Add(_made);
                Assert.True(_used.Add((_log.Journal.Identity, _log.Next - 1)));
                if (savesAhead && left % 3 == 0)
                {
                    _log.Saver.SavePiece();
                }
            }
        }

        private void Sleep()
        {
            _log.Close();
            _log = null;
        }

        private void FetchSome() => Fetch(random.Next(400), isUnlocked: random.Next(2) == 0);

        private void Fetch(int count, bool isUnlocked)
        {
            // With memory for every step, none that was acknowledged is offered again after a sleep.
            Assert.True(_log.Oldest() >= _oldest || fault != "none" || _memorySteps < 4096);
            byte[] record = new byte[StepCoding.LoggedLength];
            int first = isUnlocked ? 0 : _log.Journal.FirstSequence, sequence = Math.Max(first, _log.Oldest());
            for (; sequence < _log.Next && count > 0; sequence++)
            {
                if (sequence >= _log.First)
                {
                    _log.Copy(sequence, record);
                }
                else if (_log.Archive.NextHeld(sequence) != sequence || !_log.Archive.Read(sequence, record))
                {
                    continue;
                }

                _missing.Remove(BitConverter.ToInt32(record, StepCoding.ContactAt));
                count--;
            }

            _log.Acknowledge(first, sequence, isUnlocked);
            _oldest = _log.Oldest();
        }
    }

    private sealed class PowerCut : Exception;
}
