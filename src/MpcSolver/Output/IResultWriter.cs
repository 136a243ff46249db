using MpcSolver.Recovery;

namespace MpcSolver.Output;

/// <summary>One format of results. It is given the subcases in ascending order, and asks each for its tables.</summary>
/// <remarks>It is disposed of whether or not it got to finish.</remarks>
internal interface IResultWriter : IDisposable
{
    /// <summary>False if it is done with a subcase's tables when <see cref="Write"/> returns.</summary>
    bool KeepsTables => true;

    void Write(SubcaseResults results);

    /// <summary>Writes what has to wait for the last subcase.</summary>
    void Finish()
    {
    }
}
