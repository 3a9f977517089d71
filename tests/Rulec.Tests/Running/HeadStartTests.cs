using Rulec.Tooling.Running;

namespace Rulec.Tests.Running;

internal sealed class HeadStartTests
{
    // It runs on a thread of its own, where an exception would end the process.
    [Test]
    public void TheRehearsalCompilesAndRuns() => Assert.That(HeadStart.Rehearse(), Is.False);
}
