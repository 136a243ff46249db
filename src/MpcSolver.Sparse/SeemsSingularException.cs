namespace MpcSolver.Sparse;

/// <summary>Iterating went wrong as it does where a motion is free. That is a sign, and no proof.</summary>
/// <remarks>Thrown only where <see cref="MeshFacts.StopsIfSingular"/> allows it.</remarks>
internal sealed class SeemsSingularException() : Exception("the matrix seems singular");
