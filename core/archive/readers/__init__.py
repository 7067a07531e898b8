"""One module for each product. They are internal: ``opening.open_archive`` is the way in.

A reader is a function ``read(file, options)`` that returns the parts in a ``SourceFile``, or none
if the file is not of its product. To add a product, write one and list it in ``opening``.
"""
